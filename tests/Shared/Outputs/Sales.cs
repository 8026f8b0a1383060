using System.Globalization;
using System.IO.Compression;

namespace TypedFrames.TestSupport;

/// <summary>Small tables for reports and scans.</summary>
public static class Sales
{
    /// <summary>Each is a value of the damaged table, or of both, and no part of any rule's name or any count.</summary>
    public static readonly string[] Secrets = ["Zanzibar", "Quito", "Atlantis", "-7777.25", "hunter2"];

    /// <summary>Damage is 12 negative amounts, from line 2, and 30 unknown cities, from line 7.</summary>
    public static string Csv(int seed, bool isDamaged = false, double shift = 0)
    {
        var random = new Random(seed);
        return "id,city,amount\n" + string.Concat(Enumerable.Range(0, 300).Select(row => string.Create(
            CultureInfo.InvariantCulture,
            $"{1000 + row},{(isDamaged && row % 10 == 5 ? row == 15 ? "hunter2" : "Atlantis" : random.Next(2) == 0 ? "Zanzibar" : "Quito")},{(isDamaged && row % 25 == 0 ? -7777.25 : 50 + shift + Math.Round(20 * random.NextDouble(), 2))}\n")));
    }

    /// <summary>All the text of a file, or of a workbook's parts.</summary>
    public static string TextOf(string path)
    {
        if (!path.EndsWith(".xlsx", StringComparison.Ordinal))
        {
            return File.ReadAllText(path);
        }

        using ZipArchive workbook = ZipFile.OpenRead(path);
        return string.Concat(workbook.Entries.Select(part => new StreamReader(part.Open()).ReadToEnd()));
    }

    public static void AssertNoSecrets(params IEnumerable<string> texts) => Assert.DoesNotContain(Secrets, secret => texts.Any(text => text.Contains(secret, StringComparison.Ordinal)));
}
