namespace TypedFrames.Cli;

/// <summary>What each diagnostic is about. A build does not print that, so it is read from the analyzers' release notes, which the compiler keeps complete.</summary>
internal static class RuleTitles
{
    private static readonly ILookup<string, string> Titles = typeof(RuleTitles).Assembly.GetManifestResourceNames()
        .Where(name => name.Contains("AnalyzerReleases", StringComparison.Ordinal))
        .SelectMany(name => Read(name).Split('\n'))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
        .ToLookup(cells => cells[0], cells => cells[^1]);

    /// <summary>A project may have newer analyzers than the tool, and then the id has to do.</summary>
    public static string Of(string id) => Titles[id].FirstOrDefault(id);

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(RuleTitles).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
