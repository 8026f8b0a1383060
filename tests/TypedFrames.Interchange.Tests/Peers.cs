using System.Diagnostics;
using System.Text.Json;

namespace TypedFrames.InterchangeTests;

/// <summary>A test that needs the real pandera, frictionless and jsonschema.</summary>
public sealed class PeerFactAttribute : FactAttribute
{
    public PeerFactAttribute(bool needsCorpus = false) => Skip =
        Peers.Python is null ? "It needs the real tools: run it under .ci/peers." : needsCorpus ? new CorpusFactAttribute().Skip : null;
}

internal sealed record Question(string Tool, string Schema, string Data, string Name = null);

internal sealed record Verdict(bool Passed, long[] Rows)
{
    public static Verdict Of(ValidationReport report) => new(
        report.Passed, [.. report.Checks.Where(check => check.Severity == CheckSeverity.Error).SelectMany(check => check.Examples).Select(example => example.Row).OfType<long>().Distinct().Order()]);

    public static Verdict Of(FrameContract contract, FrameSource data) => Of(contract.Validate(data, new FrameValidationOptions { MaxExamples = 10_000 }));

    public override string ToString() => $"{(Passed ? "passed" : "failed")} [{string.Join(' ', Rows)}]";
}

internal static class Peers
{
    public static string Python => Environment.GetEnvironmentVariable("TYPEDFRAMES_TEST_PEERS_PYTHON");

    public static async Task<Verdict[]> AskAsync(IEnumerable<Question> questions)
    {
        var start = new ProcessStartInfo(Python, [Path.Combine(AppContext.BaseDirectory, "peers.py")]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start);
        await process.StandardInput.WriteAsync(JsonSerializer.Serialize(questions));
        process.StandardInput.Close();
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, streams[1]);
        return JsonSerializer.Deserialize<Verdict[]>(streams[0], JsonSerializerOptions.Web);
    }

    public static async Task AssertAgreeAsync(IReadOnlyList<(Question Question, Verdict Ours)> cases)
    {
        Verdict[] theirs = await AskAsync(cases.Select(each => each.Question));
        string[] differences = [.. cases.Zip(theirs).Where(pair => pair.First.Ours.ToString() != pair.Second.ToString()).Select(pair => $"{pair.First.Question}\n  ours   {pair.First.Ours}\n  theirs {pair.Second}")];
        Assert.Equal(cases.Count, theirs.Length);
        Assert.True(differences is [], string.Join('\n', differences));
    }
}
