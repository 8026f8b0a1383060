using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("profile", "Describe a table and each of its columns, and suggest how to clean it. Several tables, or saved profiles, are merged.");
        var database = new DatabaseFlags(command);
        var flags = new SourceFlags(command, "file", needsContract: false, terminal, database);
        var more = new Argument<string[]>("more") { Description = "Other parts of the table, or their saved profiles.", Arity = ArgumentArity.ZeroOrMore };
        var target = new Option<string?>("--output", "-o") { Description = "Save the profile, for drift, gate and score to use in place of the table.", HelpName = "file.json" };
        var correlations = new Option<bool>("--correlations") { Description = "Correlate every pair of columns of numbers." };
        command.Arguments.Add(more);
        Array.ForEach<Option>([target, correlations], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            using DatabaseInput? table = database.Open(parsed);
            string[] others = Flags.Paths(parsed, more);
            flags.RequireApart(parsed, [parsed.GetValue(target)], others);
            var options = new FrameProfileOptions { Contract = flags.Contract(parsed), Correlations = parsed.GetValue(correlations), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress };

            // A few rows that cannot be read should not keep anyone from looking at the rest.
            ProfileReport profile = others.Select(other => flags.Related(parsed, other, FrameReadMode.Permissive)).Prepend(table?.Source ?? flags.Source(parsed, usualMode: FrameReadMode.Permissive))
                .Select(source => Of(source, options, cancellation)).Aggregate((all, part) => all.Merge(part));
            profile = terminal.Redacts ? profile.Redact() : profile;
            flags.SaveBadRows(parsed);
            if (parsed.GetValue(target) is { } path)
            {
                profile.Save(path);
            }

            terminal.Print("profile", ProfileText.Lines(profile), profile.Notices, json => ProfileJson.Write(json, profile), () => [ProfileSection.Of(profile)]);
            return ExitCodes.Passed;
        }));
        return command;
    }

    /// <summary>Profiles a table, or loads a profile that was saved.</summary>
    public static ProfileReport Of(FrameSource source, FrameProfileOptions options, CancellationToken cancellation) =>
        Job.Run(options, job => Profiler.LoadOrProfileAsync(source, options, job), cancellation);
}
