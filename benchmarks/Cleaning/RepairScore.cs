using TypedFrames;

namespace Cleaning;

/// <summary>Counts of cells after a full repair: those changed, those changed rightly, sound ones that were only respelt, and the nulls that were filled by a typical value.</summary>
internal readonly record struct RepairScore(int Changed, int ChangedRightly, int Respelt, int Filled)
{
    public static RepairScore operator +(RepairScore one, RepairScore other) =>
        new(one.Changed + other.Changed, one.ChangedRightly + other.ChangedRightly, one.Respelt + other.Respelt, one.Filled + other.Filled);

    /// <summary>A filler is no claim to know the value, so fills are counted apart. So is a sound cell that only loses its padding or its unit, gets a type, or has its word for null made a null.</summary>
    public static RepairScore Of(TextTable dirty, TextTable right)
    {
        RepairResult result = dirty.AsCsv().Repair(new FrameRepairOptions { Level = RepairLevel.Full });
        ILookup<bool, RepairChange> changes = result.Changes.Where(change => change.Action == RepairAction.Changed).ToLookup(change => change.Step == "fill");
        Frame asRead = Frame.Read(right.AsCsv());
        bool?[] verdicts =
        [
            .. from cell in changes[false].GroupBy(change => (Place: Array.IndexOf(dirty.Names, change.Column), Row: (int)change.Row!.Value))
               let was = dirty.Columns[cell.Key.Place][cell.Key.Row]
               let clean = right.Columns[cell.Key.Place][cell.Key.Row]
               let now = cell.Last().NewValue ?? ""
               let isRight = Planting.IsRight(was, now, clean) || now == Spell(asRead[right.Names[cell.Key.Place]][cell.Key.Row])
               where was != clean || !isRight
               select was == clean && cell.All(Respells) ? (bool?)null : isRight,
        ];
        return new RepairScore(verdicts.Count(isRight => isRight is not null), verdicts.Count(isRight => isRight == true), verdicts.Count(isRight => isRight is null), changes[true].Count());
    }

    public override string ToString() => FormattableString.Invariant($"{ChangedRightly:N0} of {Changed:N0} repairs right ({(double)ChangedRightly / Changed:P1}), {Respelt:N0} cells respelt, and {Filled:N0} nulls filled");

    private static bool Respells(RepairChange change) => change.NewValue is null ? change.Step == "replace" : change.Step is "trim" or "unit" or "cast" or "mendEncoding";

    private static string Spell(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        DateOnly day => FormattableString.Invariant($"{day:O}"),
        DateTime time => FormattableString.Invariant($"{time:s}"),
        DateTimeOffset instant => FormattableString.Invariant($"{instant.UtcDateTime:s}Z"),
        _ => FormattableString.Invariant($"{value}"),
    };
}
