using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames.ML;

/// <summary>Takes one column's values from a cursor, a row at a time, and gives those since the last time as a chunk.</summary>
internal sealed record Collector(Field Field, Action Take, Func<Chunk> Flush);

/// <summary>Carries values of one type between chunks and ML.NET.</summary>
internal abstract class ViewType(PrimitiveDataViewType theirs, ColumnType ours)
{
    public PrimitiveDataViewType Theirs => theirs;

    public ColumnType Ours => ours;

    /// <summary>A <see cref="ValueGetter{TValue}"/> of the row that a cursor is on.</summary>
    public abstract Delegate Getter(ColumnData column, DataViewType type, Func<long> row);

    public abstract Collector Collect(DataViewRow cursor, DataViewSchema.Column column);

    /// <summary>The values that a column's keys stand for.</summary>
    public abstract Chunk KeyValues(DataViewSchema.Column column);
}

/// <inheritdoc/>
internal sealed class ViewType<T>(PrimitiveDataViewType theirs, ColumnType ours) : ViewType(theirs, ours)
{
    private static readonly bool HasMissing = default(T) is float or double or ReadOnlyMemory<char>;

    public override Delegate Getter(ColumnData column, DataViewType type, Func<long> row)
    {
        FrameException Error(string problem, string hint) => new(ErrorCodes.WrongType, $"Column {Wording.Quote(column.Name)} {problem} in row {Wording.Number(row())}.", hint);
        if ((type is VectorDataViewType) != (column.Type.Kind == TypeKind.List) || column.Type.Kind == TypeKind.Struct)
        {
            throw new FrameException(ErrorCodes.WrongType, $"Column {Wording.Quote(column.Name)} holds {column.Type}, where {type} is needed.", "Give it the type that it had in training.");
        }

        // A shuffled cursor goes back and forth, so each chunk is converted once and kept.
        var converted = new (Chunk Values, Converter<int, T> Read, Func<int, bool> Failed)?[column.Layout.ChunkCount];
        T Item(int chunk, int at)
        {
            (Chunk values, Converter<int, T> read, Func<int, bool> failed) = converted[chunk] ??= Convert(column.Chunks[chunk] is ListChunk list ? list.Items : column.Chunks[chunk]);
            return failed(at) && default(T) is not (float or double) ? throw Error($"has a value that is no {Theirs}", "Repair it, or make the view with NumbersAsFloats.")
                : !values.IsNull(at) || HasMissing ? read(at)
                : throw Error($"has a null, which ML.NET's {Theirs} cannot hold,", "Fill it, or drop the row.");
        }

        if (type is not VectorDataViewType vector)
        {
            return (ValueGetter<T>)((ref T value) => value = column.Layout.Locate(row()) is var (chunk, at) ? Item(chunk, at) : default!);
        }

        return (ValueGetter<VBuffer<T>>)((ref VBuffer<T> value) =>
        {
            (int chunk, int at) = column.Layout.Locate(row());
            (int start, int count) = column.Chunks[chunk].IsNull(at) ? (0, 0) : ((ListChunk)column.Chunks[chunk]).ItemsOf(at);
            VBufferEditor<T> editor = VBufferEditor.Create(ref value, !vector.IsKnownSize || count == vector.Size ? count : throw Error($"does not have {Wording.Count(vector.Size, "item")}", "Give every row as many."));
            for (int item = 0; item < count; item++)
            {
                editor.Values[item] = Item(chunk, start + item);
            }

            value = editor.Commit();
        });
    }

    public override Collector Collect(DataViewRow cursor, DataViewSchema.Column column)
    {
        (List<T> items, List<int> lengths, T one, VBuffer<T> many) = ([], [], default!, default);
        Chunk Flush()
        {
            Chunk values = Write([.. items]);
            items.Clear();
            return values;
        }

        if (column.Type is not VectorDataViewType)
        {
            ValueGetter<T> get = cursor.GetGetter<T>(column);
            return new Collector(new Field(column.Name, Ours, HasMissing), () =>
            {
                get(ref one);
                items.Add(Own(one));
            }, Flush);
        }

        (ValueGetter<VBuffer<T>> getVector, ColumnType list) = (cursor.GetGetter<VBuffer<T>>(column), ColumnType.ListOf(new Field(Field.ItemName, Ours, HasMissing)));
        return new Collector(new Field(column.Name, list, IsNullable: false), () =>
        {
            getVector(ref many);
            items.AddRange(many.DenseValues().Select(Own));
            lengths.Add(many.Length);
        }, () =>
        {
            ListChunk lists = ListChunk.OfLengths(list, lengths, Flush(), Allocator.Heap);
            lengths.Clear();
            return lists;
        });
    }

    public override Chunk KeyValues(DataViewSchema.Column column)
    {
        VBuffer<T> values = default;
        column.GetKeyValues(ref values);
        return Write([.. values.DenseValues()]);
    }

    // A cursor may use the memory of its text again for the next row.
    private static T Own(T value) => value is ReadOnlyMemory<char> text && !text.Equals(default) ? (T)(object)text.ToString().AsMemory() : value;

    private static Converter<int, T> Reading<TRead>(Converter<int, TRead> read) => (Converter<int, T>)(object)read;

    private Chunk Write(T[] values) => values switch
    {
        ReadOnlyMemory<char>[] texts => TextChunk.Of(Array.ConvertAll(texts, text => text.Equals(default) ? null : text.ToString())),
        float[] floats => ColumnMappings.Of<float?>(Ours).Write(Array.ConvertAll(floats, float? (value) => float.IsNaN(value) ? null : value)),
        double[] doubles => ColumnMappings.Of<double?>(Ours).Write(Array.ConvertAll(doubles, double? (value) => double.IsNaN(value) ? null : value)),
        _ => ColumnMappings.Of<T>(Ours).Write(values),
    };

    /// <summary>Text that is no number becomes NaN, as it does in ML.NET's own loaders.</summary>
    private (Chunk Values, Converter<int, T> Read, Func<int, bool> Failed) Convert(Chunk chunk)
    {
        if (default(T) is float or double)
        {
            Chunk numbers = chunk.Type.Is(TypeFamilies.Number | TypeFamilies.Bool) ? chunk : Conversion.Convert(chunk, new Field("", ColumnType.Float64), Allocator.Heap).Values;
            double[] reals = numbers is BoolChunk flags
                ? [.. Enumerable.Range(0, flags.Length).Select(row => flags.IsNull(row) ? double.NaN : flags.Values[row] ? 1 : 0)]
                : OrderedValues.Reals((FixedChunk)numbers, Allocator.Heap).As<double>().ToArray();
            return (numbers, default(T) is float ? Reading(row => (float)reals[row]) : Reading(row => reals[row]), _ => false);
        }

        if (default(T) is ReadOnlyMemory<char>)
        {
            return (chunk, Reading(row => chunk.TextAt(row).AsMemory()), _ => false);
        }

        // A time of day is held as the ticks since midnight.
        Converted converted = Conversion.Convert(chunk.Type == ColumnType.Time && Ours == ColumnType.Duration ? chunk with { Type = Ours } : chunk, new Field("", Ours), Allocator.Heap);
        ColumnMapping<T> mapping = ColumnMappings.Of<T>(Ours);
        return (converted.Values, row => mapping.Read(converted.Values, row), row => converted.Failed?[row] == true);
    }
}
