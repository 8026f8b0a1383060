using System.Text.Json;

namespace TypedFrames.Foundation;

/// <summary>The <c>formatVersion</c> of what users store. A reader checks it before anything else, so that a newer file is never called damaged.</summary>
internal static class StoredFormat
{
    public const int Version = 1;

    public static FrameException Newer(string origin, int version) =>
        new(ErrorCodes.NewerFormat, Wording.Printable($"{origin}: its formatVersion is {version}, and this release reads up to {Version}."), "Upgrade TypedFrames.");

    /// <exception cref="FormatException">No release wrote that version.</exception>
    public static void RequireReadable(JsonElement root, string origin)
    {
        if (root.GetProperty("formatVersion").GetInt32() is not Version and var version)
        {
            throw version > Version ? Newer(origin, version) : new FormatException("No release wrote its formatVersion.");
        }
    }
}
