using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Which rows a join keeps besides those that match.</summary>
internal enum JoinKind
{
    Inner,
    Left,
    Right,
    Full,
}

/// <summary>Pairs each outer row with the rows of its group, both in their order.</summary>
internal static class Pairing
{
    /// <summary>Joins on keys. A right join follows the order of the right side, and a full one ends with the right rows that matched nothing.</summary>
    public static (Selection Left, Selection Right) Join(JoinKeys left, JoinKeys right, JoinKind kind)
    {
        if (kind == JoinKind.Right)
        {
            (Selection outer, Selection inner) = Join(right, left, JoinKind.Left);
            return (inner, outer);
        }

        (Grouping groups, ColumnData numbers) = left.Match(right);
        return Expand(numbers, groups, kind, isOneEach: groups.Count == groups.Layout.RowCount);
    }

    /// <summary>The left rows that have a match, or those that have none.</summary>
    public static Selection Filter(JoinKeys left, JoinKeys right, bool matched)
    {
        ColumnData numbers = left.Match(right).Numbers;
        return Selection.Where(numbers.Layout, (chunk, allocator) =>
            (numbers.Chunks[chunk].Validity ?? Bitmap.Filled(numbers.Layout.LengthOf(chunk), true, allocator)) is var found && matched ? found : found.Not(allocator));
    }

    /// <param name="numbers">Each outer row's group, or null.</param>
    /// <param name="groups">The inner rows.</param>
    /// <param name="kind">Not <see cref="JoinKind.Right"/>.</param>
    /// <param name="isOneEach">Whether each group is just the row of its own number, which spares looking it up.</param>
    public static (Selection Outer, Selection Inner) Expand(ColumnData numbers, Grouping groups, JoinKind kind, bool isOneEach = false)
    {
        GroupMembers? members = isOneEach ? null : groups.Members;
        int least = kind == JoinKind.Inner ? 0 : 1;
        int[][] wanted = Workers.Map(numbers.Layout.ChunkCount, chunk => Selection.NumbersIn(numbers.Chunks[chunk]));
        long[] sizes = Workers.Map(wanted.Length, chunk => CountPairs(wanted[chunk], members, least));
        ChunkLayout.RequireNumberable(sizes.Sum());
        (Pick Outer, Pick Inner)[] pairs = Workers.Map(wanted.Length, chunk => Pair(chunk, wanted[chunk], members, least, (int)sizes[chunk]));
        if (kind == JoinKind.Full)
        {
            int[] unmatched = Unmatched(wanted, groups);
            pairs = [.. pairs, (new Pick(Enumerable.Repeat(Selection.Gap, unmatched.Length).ToArray()), new Pick(unmatched))];
        }

        return (
            Selection.Of(pairs.SelectMany(pair => Selection.InMorsels(pair.Outer)), hasGaps: kind == JoinKind.Full),
            Selection.Of(pairs.SelectMany(pair => Selection.InMorsels(pair.Inner)), hasGaps: kind != JoinKind.Inner));
    }

    [MethodImpl(Jit.Kernel)]
    private static long CountPairs(int[] groups, GroupMembers? members, int least)
    {
        long count = 0;
        foreach (int group in groups)
        {
            count += Math.Max(least, group == Selection.Gap ? 0 : members is null ? 1 : members[group].Length);
        }

        return count;
    }

    [MethodImpl(Jit.Kernel)]
    private static (Pick, Pick) Pair(int chunk, int[] groups, GroupMembers? members, int least, int count)
    {
        (int[] outer, int[] inner) = (GC.AllocateUninitializedArray<int>(count), GC.AllocateUninitializedArray<int>(count));
        bool isRun = true;
        for (int row = 0, at = 0; row < groups.Length; row++)
        {
            ReadOnlySpan<int> matches = members is not null ? members[groups[row]] : groups[row] == Selection.Gap ? [] : groups.AsSpan(row, 1);
            foreach (int match in matches.Length < least ? [Selection.Gap] : matches)
            {
                isRun &= at == row;
                (outer[at], inner[at++]) = (row, match);
            }
        }

        return (new Pick(outer, chunk, isRun), new Pick(inner));
    }

    private static int[] Unmatched(int[][] wanted, Grouping groups)
    {
        bool[] isMatched = new bool[groups.Count];
        foreach (int group in wanted.SelectMany(some => some).Where(group => group != Selection.Gap))
        {
            isMatched[group] = true;
        }

        return [.. Enumerable.Range(0, groups.Layout.ChunkCount).SelectMany(chunk => groups.In(chunk).ToArray()).Index().Where(row => !isMatched[row.Item]).Select(row => row.Index)];
    }
}

/// <summary>One side's key.</summary>
/// <param name="Parts">The columns that make it. Among them, null equals null.</param>
/// <param name="Required">Columns in which a null means that the row has no key, and matches nothing.</param>
internal sealed record JoinKeys(ColumnData[] Parts, ColumnData[] Required)
{
    public (Grouping Inner, ColumnData Numbers) Match(JoinKeys inner)
    {
        // The parts of a record that is null are those of one whose members all are, so its presence must join them.
        ColumnData[] presence = [.. inner.Required.Where(key => key.Type.Kind == TypeKind.Struct).Select(key => StructColumns.Split(key).Presence).OfType<ColumnData>()];
        return KeyMatching.Match([.. Parts, .. presence.Select(_ => StructColumns.AllPresent(Parts[0].Layout))], [.. inner.Parts, .. presence], Required);
    }
}
