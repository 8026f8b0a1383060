using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Validation;

/// <summary>Which column of a source each column of a contract is. They bind by name, never by position.</summary>
internal sealed class ColumnBinding
{
    private readonly FrameContract contract;
    private readonly IReadOnlyList<string> names;
    private readonly bool isExact;

    public ColumnBinding(FrameContract contract, IReadOnlyList<string> names)
    {
        (this.contract, this.names) = (contract, names);
        var free = new Dictionary<string, int>(names.Count);
        for (int at = 0; at < names.Count; at++)
        {
            free.Add(names[at], at);
        }

        ColumnSpec[] columns = contract.Spec.Columns;
        Sources = new int[columns.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            Sources[column] = columns[column].Pattern is null && free.Remove(columns[column].Field.Name, out int at) ? at : NameMatching.Missing;
        }

        if (!(isExact = Array.IndexOf(Sources, NameMatching.Missing) < 0) && free.Count > 0)
        {
            BindLoosely(free);
            BindFormerNames(free);
        }

        (IsComplete, Extras) = (isExact || Sources.Min() >= 0, free.Count == 0 ? [] : [.. free.Values.Order()]);
    }

    /// <summary>Whether the source has every column, optional or not.</summary>
    public bool IsComplete { get; }

    /// <summary>For each column of the contract, its place in the source; negative if it has none.</summary>
    public int[] Sources { get; }

    /// <summary>The source's other columns.</summary>
    public int[] Extras { get; }

    /// <summary>Whether the source lacks a column that it must have, or has two that might be it.</summary>
    public bool Lacks(int column) => Sources[column] == NameMatching.Ambiguous || (Sources[column] < 0 && !contract.Columns[column].IsOptional);

    /// <summary>The source's columns that the contract reads, each with its field.</summary>
    public (int Column, Field Field)[] Bound()
    {
        Field[] fields = contract.Scope.Fields;
        var bound = new (int Column, Field Field)[fields.Length];
        for (int column = 0; column < bound.Length; column++)
        {
            (bound[column].Column, bound[column].Field) = (Sources[column], fields[column]);
        }

        return IsComplete ? bound : Array.FindAll(bound, read => read.Column >= 0);
    }

    public string? DescribeLooseMatches()
    {
        const int Shown = 5;
        string[] matches = isExact ? [] : [.. Enumerable.Range(0, Sources.Length)
            .Where(column => Sources[column] >= 0 && names[Sources[column]] != contract.Columns[column].Name)
            .Select(column => $"{Wording.Quote(names[Sources[column]])} as {Wording.Quote(contract.Columns[column].Name)}")];
        return matches.Length == 0 ? null : $"read {string.Join(", ", matches.Take(Shown))}{(matches.Length > Shown ? $" and {matches.Length - Shown} more alike" : "")}";
    }

    public string DescribeAbsence(int column)
    {
        string name = contract.Columns[column].Name;
        string[] others = [.. Extras.Select(extra => names[extra])];
        return Sources[column] == NameMatching.Ambiguous
            ? $"no column is named exactly {Wording.Quote(name)}, and the match that ignores case and separators is not the only one. Rename one."
            : contract.Columns[column].Field.Set is not null ? $"no column matches {name}."
            : $"there is no column {Wording.Quote(name)}." + (NameMatching.Nearest(name, others) is { } nearest ? $" The data has {Wording.Quote(nearest)}."
                : others.Length > 0 ? " " + NameMatching.Suggest(name, others, "columns left over")
                : "");
    }

    private void BindFormerNames(Dictionary<string, int> free)
    {
        foreach (int column in Enumerable.Range(0, Sources.Length))
        {
            foreach (string former in contract.Columns[column].Field.FormerNames.TakeWhile(_ => Sources[column] == NameMatching.Missing))
            {
                string[] offered = [.. free.Keys];
                int found = NameMatching.Find(former, offered);
                Sources[column] = found >= 0 && free.Remove(offered[found], out int at) ? at : found;
            }
        }
    }

    // A loose match counts only if it is the only one on both sides.
    private void BindLoosely(Dictionary<string, int> free)
    {
        ILookup<string, int> offered = free.ToLookup(entry => NameMatching.Loosen(entry.Key), entry => entry.Value);
        int[] unbound = [.. Enumerable.Range(0, Sources.Length).Where(column => Sources[column] < 0 && contract.Columns[column].Pattern is null)];
        foreach (IGrouping<string, int> wanted in unbound.GroupBy(column => NameMatching.Loosen(contract.Columns[column].Name)))
        {
            int[] candidates = [.. offered[wanted.Key]];
            foreach (int column in wanted)
            {
                bool isOnly = candidates.Length == 1 && wanted.Count() == 1;
                Sources[column] = isOnly ? candidates[0] : candidates.Length == 0 ? NameMatching.Missing : NameMatching.Ambiguous;
                _ = isOnly && free.Remove(names[candidates[0]]);
            }
        }
    }
}
