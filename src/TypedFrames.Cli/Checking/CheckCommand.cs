using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class CheckCommand
{
    public const string BuildFailed = "build-failed";
    private const string NotAnalyzed = "not-analyzed";

    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("path") { Description = "A project, a solution, or a folder that holds one." };
        var strict = new Option<bool>("--strict") { Description = "Fail on warnings too." };
        var sarif = new Option<string>("--sarif") { Description = "Also write the diagnostics to this file, as SARIF.", HelpName = "out" };
        var configuration = new Option<string>("--configuration") { Description = "The configuration to build, such as Release.", HelpName = "name" };
        var command = new Command("check", "Build C# code, and print only the diagnostics of TypedFrames.") { path, strict, sarif, configuration };
        command.SetAction(async (parsed, cancellation) =>
        {
            ProjectBuild build = await ProjectBuild.RunAsync(parsed.GetRequiredValue(path), parsed.GetValue(configuration), cancellation);
            Finding[] all = [.. build.Findings.Select(FromHere).OrderBy(finding => finding.File, StringComparer.Ordinal).ThenBy(finding => finding.Line).ThenBy(finding => finding.Column)];
            Finding[] ours = Array.FindAll(all, finding => finding.IsOurs);
            int errors = ours.Count(finding => finding.IsError);
            Finding? other = Array.Find(all, finding => !finding.IsOurs && (finding.IsError || IsOurFailure(finding)));

            // Analyzers do not run on code that fails early, so silence then proves nothing.
            if (errors == 0 && (!build.Succeeded || other is not null))
            {
                throw new FrameException(BuildFailed, $"The code could not be checked: {(other?.ToString() ?? build.Output.Trim().Split('\n')[0]).TrimEnd('.', '\r')}.", "Run dotnet build, and correct what it reports.");
            }

            if (!build.WasAnalyzed && ours.Length == 0)
            {
                throw new FrameException(NotAnalyzed, "Nothing was checked, because no project there is compiled with the analyzers of TypedFrames.", "Add a reference to the TypedFrames package, or give another path.");
            }

            if (parsed.GetValue(sarif) is { } log)
            {
                SarifLog.Save(log, ours);
            }

            bool passed = errors == 0 && (ours.Length == 0 || !parsed.GetValue(strict));
            string[] lines = [.. ours.Select(finding => finding.ToString()), $"{Wording.Count(errors, "error")}, {Wording.Count(ours.Length - errors, "warning")}"];
            terminal.Print("check", lines, [.. Notices(build, other)], json =>
            {
                json.WriteBoolean("passed", passed);
                json.WriteObjects("diagnostics", ours, finding =>
                {
                    json.WriteString("id", finding.Id);
                    json.WriteString("severity", finding.Severity);
                    json.WriteString("message", finding.Message);
                    json.WriteString("file", finding.File);
                    json.WriteNumber("line", finding.Line);
                    json.WriteNumber("column", finding.Column);
                });
            }, () => [Describe(ours, lines[^1], passed, parsed.GetValue(strict))]);
            return passed ? ExitCodes.Passed : ExitCodes.DataFailed;
        });
        return command;
    }

    private static Section Describe(Finding[] findings, string totals, bool passed, bool isStrict)
    {
        Judgement[] judgements = Array.ConvertAll(findings, finding =>
            new Judgement($"{finding.File}:{finding.Line}", finding.Id, finding.IsError || isStrict ? Tone.Failed : Tone.Warning, $"must not have {finding.Id}", finding.Message));
        return new Section("Diagnostics", $"The code has {totals}.", !passed ? Tone.Failed : findings.Length > 0 ? Tone.Warning : Tone.Passed)
        {
            Tables = [new("Diagnostics", ["Result", "Where", "Id", "Message"], Array.ConvertAll(judgements, each => (Entry[])[Entry.Status(each.Tone), Entry.Name(each.Column), each.Check, each.Found]))],
            Judgements = judgements,
        };
    }

    private static IEnumerable<FrameNotice> Notices(ProjectBuild build, Finding? other)
    {
        if (other is not null)
        {
            yield return new FrameNotice(BuildFailed, $"The build has other errors, such as {other}");
        }

        if (build.Skipped.Length > 0)
        {
            yield return new FrameNotice(BuildFailed, $"Not checked, because a project that they refer to failed: {string.Join(", ", build.Skipped.Select(Path.GetFileName))}.");
        }
    }

    /// <summary>The compiler only warns when an analyzer cannot be loaded, or throws.</summary>
    private static bool IsOurFailure(Finding finding) => finding.Id is "AD0001" or "CS8032" or "CS9057" && finding.Message.Contains("TypedFrames.", StringComparison.Ordinal);

    /// <summary>A file under the current folder goes by its path from there.</summary>
    private static Finding FromHere(Finding finding) =>
        Path.IsPathRooted(finding.File) && Path.GetRelativePath(Environment.CurrentDirectory, finding.File) is var relative && !relative.StartsWith("..", StringComparison.Ordinal) ? finding with { File = relative } : finding;
}
