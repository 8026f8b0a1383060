using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Prints results to standard output, as words or as JSON, and messages to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool wantsJson, Stream? input)
{
    public Stream OpenInput() => input ?? Console.OpenStandardInput();

    /// <summary>Anything but a yes is a no, and so is no answer.</summary>
    public bool Ask(string[] lines, string question)
    {
        error.Write(string.Join(Environment.NewLine, lines.Append($"{question} [y/N] ").Select(line => Wording.Printable(line))));
        error.Flush();
        using var answers = new StreamReader(OpenInput());
        return answers.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    public int Print(ValidationReport report, int exitCode)
    {
        output.WriteLine(wantsJson ? report.ToJson() : report.ToString());
        return exitCode;
    }

    public void Print(string kind, string[] lines, IReadOnlyList<FrameNotice> notices, Action<Utf8JsonWriter> writeFields)
    {
        foreach (FrameNotice notice in wantsJson ? [] : notices)
        {
            error.WriteLine(Wording.Printable($"note: {notice.Message}"));
        }

        output.WriteLine(wantsJson ? JsonOutput.Write(kind, notices, writeFields) : string.Join(Environment.NewLine, lines.Select(line => Wording.Printable(line))));
    }

    /// <summary>Text for another program to run, which a pipe gets exactly and a screen gets with its control characters spelt out.</summary>
    public void PrintCode(string kind, string code) => output.WriteLine(
        wantsJson ? JsonOutput.Write(kind, [], json => json.WriteString(kind, code))
        : output == Console.Out && !Console.IsOutputRedirected ? string.Join(Environment.NewLine, code.Split('\n').Select(line => Wording.Printable(line)))
        : code);

    public int Print(FrameException failure)
    {
        (wantsJson ? output : error).WriteLine(!wantsJson ? Wording.Printable($"error: {failure.Message}") : JsonOutput.Write("error", [], json =>
        {
            json.WriteString("code", failure.Code);
            json.WriteString("message", failure.Problem);
            json.WriteString("hint", failure.Hint);
            json.WriteBoolean("retryable", failure.Retryable);
        }));
        return ExitCodes.CouldNotRun;
    }
}
