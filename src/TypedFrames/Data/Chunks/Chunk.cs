using System.Buffers;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Some rows of one column, in Arrow's layout. The bytes under a null are arbitrary.</summary>
internal abstract record Chunk(ColumnType Type, int Length)
{
    /// <summary>The rows that are not null. Null if that is all of them.</summary>
    public Bitmap? Validity { get; init; }

    public int NullCount => Length - (Validity?.Count() ?? Length);

    /// <summary>About how many bytes its values take.</summary>
    public long Size => this switch
    {
        FixedChunk values => values.Values.Length,
        TextChunk text => text.Offsets.Length + (long)text.View.Whole.Length,
        ListChunk list => list.Offsets.Length + list.Items.Size,
        StructChunk record => record.Fields.Sum(part => part.Size),
        _ => Length * (long)sizeof(int),
    };

    /// <summary>The validity as kernels take it: empty if nothing is null.</summary>
    public ReadOnlySpan<ulong> Present => Validity is null ? default : Validity.Words;

    public static Chunk Nulls(ColumnType type, int length, Allocator allocator)
    {
        Bitmap none = Bitmap.Filled(length, false, allocator);
        Chunk values = type.Kind switch
        {
            TypeKind.Bool => new BoolChunk(none),
            TypeKind.String or TypeKind.Binary => TextChunk.Repeat([], length, allocator) with { Type = type },
            TypeKind.Enum => new DictionaryChunk(FixedChunk.Zeros(ColumnType.Int32, length, allocator), EnumNames.Of(type).Entries) { Type = type },
            TypeKind.List => new ListChunk(type, FixedChunk.Zeros(ColumnType.Int32, length + 1, allocator).Values, Nulls(type.Children[0].Type, 0, allocator)),
            TypeKind.Struct => new StructChunk(type, length, [.. type.Children.Select(child => Nulls(child.Type, length, allocator))]),
            _ => FixedChunk.Zeros(type, length, allocator),
        };
        return values with { Validity = none };
    }

    /// <summary>Joins chunks of one type end to end.</summary>
    public static Chunk Concat(IReadOnlyList<Chunk> parts, Allocator allocator) => parts[0].ConcatValues(parts, allocator) with
    {
        Validity = parts.Any(part => part.Validity is not null) ? ConcatBits(parts, part => part.Validity, allocator) : null,
    };

    /// <summary>The same values in memory of their own, for a chunk that was made in an arena.</summary>
    public Chunk CopyToHeap() => Concat([this with { Validity = Validity?.NullIfAll() }], Allocator.Heap);

    public bool IsNull(int row) => Validity?[row] == false;

    public Chunk Slice(int start, int length) =>
        length == Length ? this : SliceValues(start, length) with { Type = Type, Validity = Validity?.Slice(start, length) };

    public Chunk Gather(ReadOnlySpan<int> rows, Allocator allocator) =>
        GatherValues(rows, allocator) with { Type = Type, Validity = Validity?.Gather(rows, allocator).NullIfAll() };

    /// <summary>The same values, with more of them null.</summary>
    public Chunk NullAt(Bitmap? rows, Allocator allocator) => rows is null ? this : this with { Validity = rows.Not(allocator).And(Validity, allocator).NullIfAll() };

    /// <summary>Spreads the values, in order, over the set rows of a longer chunk whose other rows are null.</summary>
    public Chunk Scatter(Bitmap rows, Allocator allocator)
    {
        if (Length == 0 || Length == rows.Length)
        {
            return Length == rows.Length ? this : Nulls(Type, rows.Length, allocator);
        }

        int[] sources = new int[rows.Length];
        foreach ((int source, int row) in rows.SetRows().Index())
        {
            sources[row] = source;
        }

        return Gather(sources, allocator).NullAt(rows.Not(allocator), allocator);
    }

    /// <summary>Writes a value that is not null in its invariant or ISO spelling.</summary>
    public abstract void Format(int row, IBufferWriter<byte> target);

    public string? TextAt(int row) => IsNull(row) ? null : Spell(row);

    /// <summary>A null bitmap stands for all rows.</summary>
    protected static Bitmap ConcatBits(IReadOnlyList<Chunk> parts, Func<Chunk, Bitmap?> bitsOf, Allocator allocator)
    {
        Bitmap joined = Bitmap.Filled(parts.Sum(part => part.Length), true, allocator);
        int first = 0;
        foreach (Chunk part in parts)
        {
            foreach (int row in bitsOf(part)?.Not(allocator).SetRows() ?? [])
            {
                joined[first + row] = false;
            }

            first += part.Length;
        }

        return joined;
    }

    protected virtual string Spell(int row)
    {
        var text = new ArrayBufferWriter<byte>(Syntax.LongestValue);
        Format(row, text);
        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    protected abstract Chunk SliceValues(int start, int length);

    protected abstract Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator);

    protected abstract Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator);
}
