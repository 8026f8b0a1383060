using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>Which group each row of a table is in. A group may be empty.</summary>
/// <param name="numbers">Each row's group, from 0.</param>
/// <param name="count">How many groups there are.</param>
internal sealed class Grouping(ColumnData numbers, int count)
{
    public static Field NumberField { get; } = new("", ColumnType.Int32, IsNullable: false);

    public ColumnData Numbers => numbers;

    public ChunkLayout Layout => numbers.Layout;

    public int Count => count;

    /// <summary>Each group's first row, or a gap.</summary>
    public int[] FirstRows { get => field ??= Ends(last: false); init; }

    /// <summary>The rows of each group.</summary>
    public GroupMembers Members => field ??= new GroupMembers(this);

    /// <summary>Every row in one group, which is there even if no row is.</summary>
    public static Grouping Whole(ChunkLayout layout) =>
        new(ColumnData.Make(NumberField, layout, chunk => FixedChunk.Zeros(ColumnType.Int32, layout.LengthOf(chunk), Allocator.Heap)), 1);

    /// <summary>Each row's own number.</summary>
    public static ColumnData RowNumbers(ChunkLayout layout)
    {
        ChunkLayout.RequireNumberable(layout.RowCount);
        return ColumnData.Make(NumberField, layout, chunk => FixedChunk.Of<int>(ColumnType.Int32, [.. Enumerable.Range((int)layout.StartOf(chunk), layout.LengthOf(chunk))]));
    }

    public ReadOnlySpan<int> In(int chunk) => ((FixedChunk)numbers.Chunks[chunk]).As<int>();

    /// <summary>Each group's last row, or a gap.</summary>
    public int[] LastRows() => Ends(last: true);

    /// <summary>The same groups, with only some of their rows.</summary>
    public Grouping Keeping(Selection rows) => new(rows.Apply(numbers), count);

    /// <summary>How many rows each group has.</summary>
    [MethodImpl(Jit.Kernel)]
    public int[] Sizes()
    {
        int[] sizes = new int[count];
        for (int chunk = 0; chunk < Layout.ChunkCount; chunk++)
        {
            foreach (int group in In(chunk))
            {
                sizes[group]++;
            }
        }

        return sizes;
    }

    [MethodImpl(Jit.Kernel)]
    private int[] Ends(bool last)
    {
        int[] ends = new int[count];
        Array.Fill(ends, Selection.Gap);
        for (int chunk = 0, row = 0; chunk < Layout.ChunkCount; chunk++)
        {
            foreach (int group in In(chunk))
            {
                ends[group] = last || ends[group] == Selection.Gap ? row : ends[group];
                row++;
            }
        }

        return ends;
    }
}

/// <summary>A table's rows, group by group, each group's in their order.</summary>
internal sealed class GroupMembers
{
    private readonly int[] starts;

    [MethodImpl(Jit.Kernel)]
    public GroupMembers(Grouping grouping)
    {
        // Each group's place counts up as it is filled, and ends as the start of the next.
        int[] sizes = grouping.Sizes();
        starts = new int[sizes.Length + 1];
        for (int group = 1; group < sizes.Length; group++)
        {
            starts[group + 1] = starts[group] + sizes[group - 1];
        }

        Rows = GC.AllocateUninitializedArray<int>(grouping.Layout.NumberedRows);
        for (int chunk = 0, row = 0; chunk < grouping.Layout.ChunkCount; chunk++)
        {
            foreach (int group in grouping.In(chunk))
            {
                Rows[starts[group + 1]++] = row++;
            }
        }
    }

    public int[] Rows { get; }

    /// <summary>A gap has no rows.</summary>
    public ReadOnlySpan<int> this[int group] => group == Selection.Gap ? [] : Rows.AsSpan(RangeOf(group));

    /// <summary>Where a group is in <see cref="Rows"/>.</summary>
    public Range RangeOf(int group) => starts[group]..starts[group + 1];
}
