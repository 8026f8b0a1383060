using System.CommandLine;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>The flags that choose a repair's steps.</summary>
internal sealed class RepairFlags
{
    private readonly Option<RepairLevel?> level = Flags.Choice<RepairLevel>("--level", "How much to repair; only what keeps every value's meaning unless set.");
    private readonly Option<string[]> guarded = Flags.Names("--protect", "Never change these columns, or use them to change another.");
    private readonly Option<FillMethod?> fill = Flags.Choice<FillMethod>("--fill", "At the full level, how to fill nulls; auto unless set.", mayBeOff: true);
    private readonly Option<bool> markMissing = new("--mark-missing") { Description = "At the full level, add a was-missing column for each that is filled." };
    private readonly Option<OutlierRule?> outliers = Flags.Choice<OutlierRule>("--outliers", "At the full level, how to find outliers; vote unless set.", mayBeOff: true);
    private readonly Option<OutlierAction?> onOutlier = Flags.Choice<OutlierAction>("--on-outlier", "At the full level, what becomes of them; flag unless set.");
    private readonly Option<bool> keepDuplicates = new("--keep-duplicates") { Description = "At the full level, keep the rows that repeat an earlier one." };
    private readonly Option<bool> dropNear = new("--drop-near-duplicates") { Description = "At the full level, drop the rows that nearly repeat an earlier one, and do not only flag them." };

    public Option<string?> Plan { get; } = new("--plan") { Description = "Apply this plan, in place of a level.", HelpName = "file" };

    public Option[] All => [level, Plan, guarded, .. OfFullLevel];

    private Option[] OfFullLevel => [fill, markMissing, outliers, onOutlier, keepDuplicates, dropNear];

    public RepairPlan? LoadPlan(ParseResult parsed)
    {
        // A flag that would do nothing is more likely a mistake than a wish.
        FrameRepairOptions options = Read(parsed);
        if (Flags.FirstGiven(parsed, [.. options.Fill is null ? [markMissing] : (Option[])[], .. options.Outliers is null ? [onOutlier] : (Option[])[]]) is { } unused)
        {
            throw new FrameException(ErrorCodes.Usage, $"{unused.Name} has no effect with {(unused == markMissing ? fill.Name : outliers.Name)} off.", "Leave out one of them.");
        }

        Option[] idle = parsed.GetValue(Plan) is not null ? [level, .. OfFullLevel] : parsed.GetValue(level) == RepairLevel.Full ? [] : OfFullLevel;
        return Array.Find(idle, flag => parsed.GetResult(flag) is { Implicit: false }) is { } given
            ? throw new FrameException(ErrorCodes.Usage, $"{given.Name} has no effect here.", parsed.GetValue(Plan) is null ? "Add --level full." : "A plan holds all of its steps; edit it, or leave out --plan.")
            : parsed.GetValue(Plan) is { } path ? RepairPlan.Load(path) : null;
    }

    public FrameRepairOptions Read(ParseResult parsed) => new()
    {
        Level = parsed.GetValue(level) ?? RepairLevel.Safe,
        Protect = parsed.GetValue(guarded) ?? [],
        Fill = Flags.ChoiceOr(parsed, fill, FillMethod.Auto),
        MarkMissing = parsed.GetValue(markMissing),
        Outliers = Flags.ChoiceOr(parsed, outliers, OutlierRule.Vote),
        OnOutlier = parsed.GetValue(onOutlier) ?? OutlierAction.Flag,
        KeepDuplicates = parsed.GetValue(keepDuplicates),
        DropNearDuplicates = parsed.GetValue(dropNear),
    };
}
