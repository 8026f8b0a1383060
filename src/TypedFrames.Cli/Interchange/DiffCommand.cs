using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class DiffCommand
{
    private enum Side
    {
        Readers,
        Writers,
    }

    public static Command Create(Terminal terminal)
    {
        var old = new Argument<string>("old") { Description = "The contract file as it was." };
        var @new = new Argument<string>("new") { Description = "The contract file as it is to be." };
        Option<Side?> side = Flags.Choice<Side>("--for", "Fail only on changes that break those who read the data, or those who write it; either unless set.");
        var command = new Command("diff", "List what has changed between two contracts, and fail if a change is breaking.") { old, @new, side };
        command.SetAction(parsed =>
        {
            IReadOnlyList<ContractChange> changes = FrameContract.Diff(FrameContract.Load(parsed.GetRequiredValue(old)), FrameContract.Load(parsed.GetRequiredValue(@new)));
            bool Breaks(ContractChange change) => parsed.GetValue(side) switch
            {
                Side.Readers => change.BreaksReaders,
                Side.Writers => change.BreaksWriters,
                _ => change.IsBreaking,
            };
            int breaking = changes.Count(Breaks);
            terminal.Print("diff", [.. changes.Select(change => change.ToString()), $"{Wording.Count(changes.Count, "change")}, {breaking} breaking"], [], json =>
            {
                json.WriteBoolean("breaking", breaking > 0);
                json.WriteObjects("changes", changes, change =>
                {
                    json.WriteString("column", change.Column);
                    json.WriteString("description", change.Description);
                    json.WriteBoolean("breaksReaders", change.BreaksReaders);
                    json.WriteBoolean("breaksWriters", change.BreaksWriters);
                });
            }, () => [ContractSection.Of(changes, Breaks)]);
            return breaking > 0 ? ExitCodes.DataFailed : ExitCodes.Passed;
        });
        return command;
    }
}
