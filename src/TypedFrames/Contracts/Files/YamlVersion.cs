using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames.Contracts;

internal static class YamlVersion
{
    /// <summary>Comes first, since a newer file's keys would otherwise be reported as unknown.</summary>
    public static void RequireReadable(YamlValue root, string kind)
    {
        YamlValue written = root.Entries($"a {kind}").FirstOrDefault(entry => entry.Key.TextOrNull("a key") == "formatVersion").Value;
        if (written.Node is null)
        {
            throw root.Error($"the {kind} has no formatVersion", $"Start it with formatVersion: {StoredFormat.Version}.");
        }

        if (!int.TryParse(written.Text("formatVersion"), NumberStyles.None, CultureInfo.InvariantCulture, out int version) || version != StoredFormat.Version)
        {
            throw version > StoredFormat.Version ? StoredFormat.Newer(written.Origin, version) : written.Error($"formatVersion is '{written.Text("formatVersion")}'", $"Write formatVersion: {StoredFormat.Version}.");
        }
    }
}
