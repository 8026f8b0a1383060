namespace TypedFrames.Tests.Databases;

/// <summary>Holds what an engine says against what memory does.</summary>
public static class Same
{
    public static void Lines(IEnumerable<string> expected, IEnumerable<string> actual)
    {
        (string[] wanted, string[] got) = ([.. expected], [.. actual]);
        string[] differences = [.. wanted.Zip(got).Where(pair => pair.First != pair.Second).Select(pair => $"memory {pair.First}\nengine {pair.Second}")];
        Assert.True(differences.Length == 0, $"{differences.Length} differ:\n{string.Join('\n', differences.Take(20))}");
        Assert.Equal(wanted.Length, got.Length);
    }

    public static void Counts(ValidationReport expected, ValidationReport actual)
    {
        Lines(expected.Checks.Select(Verdict), actual.Checks.Select(Verdict));
        Assert.Equal((expected.RowCount, expected.Passed), (actual.RowCount, actual.Passed));
    }

    /// <summary>For a table whose key, Id, is its row's number.</summary>
    public static void Examples(ValidationReport expected, ValidationReport actual, Func<CheckResult, bool> which) => Lines(
        expected.Checks.Where(which).Select(check => $"{check.Column} {check.Name} {string.Join("; ", check.Examples.Select(example => $"{example.Row} {example.Value} {example.Message}"))}"),
        actual.Checks.Where(which).Select(check => $"{check.Column} {check.Name} {string.Join("; ", check.Examples.Select(example => $"{example.Key?["Id"]} {example.Value} {example.Message}"))}"));

    private static string Verdict(CheckResult check) => $"{check.Column} {check.Name}: {check.Failures} {check.Passed}";
}
