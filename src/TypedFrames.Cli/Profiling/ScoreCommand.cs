using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class ScoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("score", "Give a table, or its saved profile, a health score from 0 to 100. A contract's checks count for half.");
        var flags = new SourceFlags(command, "file", needsContract: false, terminal);
        Option<int?> least = Flags.Count("--min-health", "The least score that passes; any unless set.", 0, 100);
        command.Options.Add(least);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var options = new FrameProfileOptions { Contract = flags.Contract(parsed), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress };
            if (options.Contract is not null && Job.Run(options, job => ProfileFile.TryLoadAsync(flags.Source(parsed), job), cancellation) is not null)
            {
                throw new FrameException(ErrorCodes.Usage, "A saved profile has no rows to check against a contract.", "Give the table itself, or leave out --contract.");
            }

            FrameSource source = options.Contract is null ? flags.Source(parsed) : Job.Run(options, flags.Source(parsed).RepeatableAsync, cancellation);
            ProfileReport profile = ProfileCommand.Of(source, options, cancellation);
            flags.SaveBadRows(parsed);
            HealthScore score = profile.Score(options.Contract?.Validate(source, new FrameValidationOptions { MaxThreads = options.MaxThreads }, cancellation));
            (score, profile) = terminal.Redacts ? (score.Redacted(), profile.Redact()) : (score, profile);
            terminal.Print("score", score.Lines(), score.Notices, score.WriteFields, () => [HealthSection.Of(score, parsed.GetValue(least)), ProfileSection.Of(profile)]);
            return score.Value < parsed.GetValue(least) ? ExitCodes.DataFailed : ExitCodes.Passed;
        }));
        return command;
    }
}
