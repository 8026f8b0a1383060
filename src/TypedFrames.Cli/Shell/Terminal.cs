using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

/// <summary>Prints results to standard output, as words or as JSON, and messages to standard error. A result's reports are written before it is printed.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool wantsJson, Stream? input, Screen screen)
{
    private readonly ProgressBar? bar = screen is { IsError: true, CanDraw: true } ? new(error, screen, TimeSpan.FromSeconds(0.5)) : null;

    /// <summary>Null unless reports were asked for.</summary>
    public ReportOutput? Reports { get; set; }

    /// <summary>Whether values from the data are to be left out.</summary>
    public bool Redacts { get; set; }

    /// <summary>Null unless someone is watching.</summary>
    public IProgress<FrameProgress>? Progress => bar;

    /// <summary>Whether a person is reading the result, and not a program.</summary>
    public bool IsWatched => screen is { IsOutput: true, CanDraw: true } && !wantsJson;

    public Stream OpenInput() => input ?? Console.OpenStandardInput();

    /// <summary>Anything but a yes is a no, and so is no answer.</summary>
    public bool Ask(string[] lines, string question)
    {
        bar?.Clear();
        error.Write(string.Join(Environment.NewLine, lines.Append($"{question} [y/N] ").Select(line => Wording.Printable(line))));
        error.Flush();
        using var answers = new StreamReader(OpenInput());
        return answers.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    /// <summary>A message that is no part of the result.</summary>
    public void Say(string message) => Write(error, screen.IsError, [message]);

    public int Print(ValidationReport report, CheckSeverity failOn = CheckSeverity.Error)
    {
        report = Redacts ? report.Redacted() : report;
        Reports?.Save([ValidationSection.Of(report, Redacts, failOn)], Redacts);
        Result(report.ToJson, () => report.ToString().Split(Environment.NewLine));
        return !report.Passed || (failOn == CheckSeverity.Warning && report.Checks.Any(check => !check.Passed)) ? ExitCodes.DataFailed : ExitCodes.Passed;
    }

    public void Print(TraceReport report)
    {
        report = Redacts ? report.Redacted() : report;
        Print("trace", report.Lines(), report.Notices, report.WriteFields, () => [TraceSection.Of(report)]);
    }

    /// <param name="kind">Names its JSON Schema.</param>
    /// <param name="lines">The result in words.</param>
    /// <param name="notices">Whatever was guessed.</param>
    /// <param name="writeFields">The result as JSON.</param>
    /// <param name="sections">The result as a report, if it is more than its lines.</param>
    /// <param name="table">What follows the lines, if anything.</param>
    public void Print(string kind, string[] lines, IReadOnlyList<FrameNotice> notices, Action<Utf8JsonWriter> writeFields, Func<Section[]>? sections = null, Grid? table = null)
    {
        Reports?.Save(sections?.Invoke() ?? [ReportOutput.Plain(lines).Noting(notices)], Redacts);
        Write(error, screen.IsError, wantsJson ? [] : notices.Select(notice => $"note: {notice.Message}"));
        Result(() => JsonOutput.Write(kind, notices, writeFields), () => table is { Rows.Length: > 0 } && !IsWatched ? [.. lines, .. Wording.Aligned([table.Headers, .. table.Rows.Select(Texts)])] : lines);
        if (table is { Rows.Length: > 0 } && IsWatched)
        {
            Drawing.Table(output, screen, table);
        }
    }

    /// <summary>Text for another program to run, which a pipe gets exactly and a screen gets with its control characters spelt out.</summary>
    /// <param name="kind">Names its JSON Schema, and its field there. Null if it is JSON already.</param>
    /// <param name="code">The text.</param>
    public void PrintCode(string? kind, string code)
    {
        Reports?.Save([ReportOutput.Plain([$"The {kind ?? "schema"} has {Wording.Count(code.Split('\n').Length, "line")}.", .. code.Split('\n')])], Redacts);
        output.WriteLine(
            wantsJson && kind is not null ? JsonOutput.Write(kind, [], json => json.WriteString(kind, code))
            : screen.IsOutput ? string.Join(Environment.NewLine, code.Split('\n').Select(line => Wording.Printable(line)))
            : code);
    }

    public int Print(FrameException failure)
    {
        Reports?.SaveFailure(failure);

        // The failure may be that an output is full or closed, and then only the exit code is sure to arrive.
        if (!wantsJson || !Succeeds(() => PrintJson(failure)))
        {
            Succeeds(() => Say($"error: {failure.Message}"));
        }

        return ExitCodes.CouldNotRun;
    }

    public void ClearProgress() => bar?.Clear();

    private static bool Succeeds(Action print)
    {
        try
        {
            print();
            return true;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            return false;
        }
    }

    private static string[] Texts(Entry[] row) => Array.ConvertAll(row, entry => Wording.Printable(entry.Text));

    /// <summary>Colours the verdict that a line starts with, if it starts with one.</summary>
    private static string Coloured(string line)
    {
        string label = line.Split(':')[0];
        string? code = label switch
        {
            "PASSED" or "PASSED (reduced)" or "NO DRIFT" or "SAME" or "VALID" => "1;32",
            "FAILED" or "FAILED (reduced)" or "DRIFTED" or "SUSPECT" or "DIFFERENT" or "INVALID" => "1;31",
            "error" or "critical" or "high" => "31",
            "warning" or "medium" or "low" => "33",
            "note" or "tolerated" => "2",
            _ => null,
        };
        return code is null ? line : $"\e[{code}m{label}\e[0m{line[label.Length..]}";
    }

    private void PrintJson(FrameException failure)
    {
        bar?.Clear();
        output.WriteLine(JsonOutput.Write("error", [], json =>
        {
            json.WriteString("code", failure.Code);
            json.WriteString("message", failure.Problem);
            json.WriteString("hint", failure.Hint);
            json.WriteBoolean("retryable", failure.Retryable);
        }));
    }

    private void Result(Func<string> json, Func<string[]> lines)
    {
        if (wantsJson)
        {
            bar?.Clear();
            output.WriteLine(json());
        }
        else
        {
            Write(output, screen.IsOutput, lines());
        }
    }

    private void Write(TextWriter writer, bool isScreen, IEnumerable<string> lines)
    {
        bar?.Clear();
        writer.Write(string.Concat(lines.Select(line => (isScreen && screen.HasColour ? Coloured(Wording.Printable(line)) : Wording.Printable(line)) + Environment.NewLine)));
    }
}
