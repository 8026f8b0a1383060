using TypedFrames.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>A property that stands for all the columns that match a pattern, each of which is like this field.</summary>
internal sealed record ColumnSet(Field Field, ColumnMapping Mapping);

/// <summary>Turns rows of columns into <typeparamref name="T"/>, and back.</summary>
/// <param name="Fields">The columns.</param>
/// <param name="Properties">The property behind each column.</param>
/// <param name="Mappings">How each column is held.</param>
/// <param name="ReadRow">Makes a record. Null if the type is abstract.</param>
/// <param name="WriteRow">Takes a record apart.</param>
internal sealed record RowMapper<T>(Field[] Fields, string[] Properties, ColumnMapping[] Mappings, Func<RowReader, T>? ReadRow, Action<T, RowWriter> WriteRow)
{
    public ColumnSet[] Sets { get; init; } = [];

    public (string Name, string[] Columns)[] Groups { get; init; } = [];

    /// <summary>The properties whose code may give another value than their column holds.</summary>
    public string[] Altered { get; init; } = [];

    /// <summary>The properties that get a value of their own if none is given.</summary>
    public string[] Preset { get; init; } = [];

    /// <summary>Whether a row is just the value of the first column.</summary>
    public bool IsOneValue { get; init; }

    /// <summary>The same, for a type that <typeparamref name="T"/> can be cast to.</summary>
    public RowMapper<TOther> Cast<TOther>() => this as RowMapper<TOther> ?? new RowMapper<TOther>(
        Fields, Properties, Mappings, ReadRow is null ? null : row => (TOther)(object)ReadRow(row)!, (record, row) => WriteRow((T)(object)record!, row))
    {
        Sets = Sets,
        Groups = Groups,
        Altered = Altered,
        Preset = Preset,
        IsOneValue = IsOneValue,
    };

    public Func<RowReader, T> RequireReadRow() => ReadRow ?? throw new FrameException(
        ErrorCodes.BadContract, $"'{typeof(T).Name}' is abstract, so no row of it can be made.", "Use a record that derives from it.");

    /// <summary>Makes the record of any row of a batch whose first columns are these.</summary>
    public Func<int, T> Reading(Field[] fields, Chunk[] columns)
    {
        Func<RowReader, T> read = RequireReadRow();
        var reader = new RowReader(Mappings, columns, Array.ConvertAll(Sets, set =>
            (set.Mapping, fields.Index().Where(field => field.Item.Set == set.Field.Name).Select(field => (field.Item.Name, field.Index)).ToArray())));
        return row =>
        {
            reader.Row = row;
            return read(reader);
        };
    }

    /// <summary>The values of one record's columns.</summary>
    public object?[] Take(T row)
    {
        List<Array> values = [.. Mappings.Select(mapping => mapping.NewArray(1))];
        WriteRow(row, new RowWriter(values, [], 1) { IsFirstOfTable = true });
        return [.. values.Select(value => value.GetValue(0))];
    }

    public Frame<T> Write(IEnumerable<T> rows)
    {
        var batches = new List<Batch>();
        List<(int Set, string Name)> members = [];
        long first = 0;
        foreach (T[] some in rows.Chunk(ChunkLayout.MorselRows))
        {
            batches.Add(Write(some, first, members));
            first += some.Length;
        }

        // A decimal that no schema declares takes its digits from all its values.
        Field[] fields = AllFields(members);
        foreach (int at in Enumerable.Range(0, fields.Length).Where(at => fields[at].Type.HasLooseDecimal))
        {
            fields[at] = fields[at] with { Type = DecimalDigits.Fit(fields[at].Type, batches.Select(batch => batch.Columns[at]), fields[at].Name) };
            batches.ForEach(batch => batch.Columns[at] = Conversion.Convert(batch.Columns[at], fields[at].Type, Allocator.Heap).Values);
        }

        return new Frame<T>(this, fields, batches);
    }

    /// <param name="rows">The records.</param>
    /// <param name="first">The number of the first in its table.</param>
    /// <param name="members">As <see cref="RowWriter"/> takes them.</param>
    public Batch Write(ReadOnlySpan<T> rows, long first, List<(int Set, string Name)> members)
    {
        int count = rows.Length;
        IEnumerable<ColumnMapping> mappings = Mappings.Concat(members.Select(member => Sets[member.Set].Mapping));
        List<Array> values = [.. mappings.Select(mapping => mapping.NewArray(count))];
        for (var writer = new RowWriter(values, members, count); writer.Row < count; writer.Row++)
        {
            writer.IsFirstOfTable = first + writer.Row == 0;
            WriteRow(rows[writer.Row] is not null || IsOneValue ? rows[writer.Row] : throw new ArgumentException($"Row {first + writer.Row} is null.", nameof(rows)), writer);
        }

        Field[] fields = AllFields(members);
        return new Batch(count, [.. mappings.Select((mapping, at) => Conform(mapping.Write(values[at], count), fields[at], Properties.ElementAtOrDefault(at) ?? fields[at].Name, first))]);
    }

    /// <summary>A C# type allows more than its column may: any digits in a decimal, and a null in any reference.</summary>
    private static Chunk Conform(Chunk written, Field field, string property, long first)
    {
        (Chunk values, Bitmap? failed) = Conversion.Convert(written, field.Type, Allocator.Heap);
        Bitmap? nulls = Bitmap.Union(field.IsNullable ? null : values.Validity?.Not(Allocator.Heap), NestedConversion.WithInnerNulls(values, Allocator.Heap), Allocator.Heap);
        FrameException Refusal(Bitmap rows, string problem, string hint) => new(ErrorCodes.WrongType, $"Row {first + rows.Next(0)}: {typeof(T).Name}.{property} {problem}.", hint);
        return failed is not null ? throw Refusal(failed, $"has more digits than {field.Type} holds", "Round it, or allow more with [Digits].")
            : nulls is not null ? throw Refusal(nulls, "is null or holds one, but its type is not nullable", "Give it a value, or declare it as nullable.")
            : values;
    }

    private Field[] AllFields(List<(int Set, string Name)> members) =>
        [.. Fields, .. members.Select(member => Sets[member.Set].Field with { Name = member.Name, Set = Sets[member.Set].Field.Name })];
}
