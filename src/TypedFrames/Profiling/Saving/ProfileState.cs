using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>The <c>state</c> of a saved profile and of each of its columns, from which every other figure is worked out again.</summary>
internal static class ProfileState
{
    public static byte[] Of(ColumnFacts column) => SketchCodec.Encode(writer =>
    {
        writer.Write7BitEncodedInt64(column.Nulls);
        writer.WriteDistinct(column.Distinct);
        writer.WriteAll(column.Extremes is { } ends ? (string[])[ends.TextAt(0)!, ends.TextAt(1)!] : [], writer.Write);
        writer.WriteReals(column.Moments.Count, column.Moments.Mean, column.Moments.Squares, column.Moments.Cubes);
        writer.WriteIfAny(column.Numbers, writer.WriteNumbers);
        writer.WriteIfAny(column.Categories, writer.WriteCommon);
        writer.WriteIfAny(column.Text, text =>
        {
            writer.WriteAll<long>([text.Shortest, text.Longest, text.TotalLength, .. text.Looks], writer.Write7BitEncodedInt64);
            writer.WriteCommon(text.Shapes);
        });
        writer.WriteIfAny(column.KnownRole?.ToString(), writer.Write);
    });

    public static ColumnFacts ReadColumn(byte[] state, string name, ColumnType type, long rows) => SketchCodec.Decode(state, reader =>
        new ColumnFacts(name, type, rows, reader.Read7BitEncodedInt64(), reader.ReadDistinct())
        {
            Extremes = reader.ReadAll(reader.ReadString) is [_, _] ends
                ? !type.Is(TypeFamilies.Nested) && Conversion.Convert(TextChunk.Of(ends), type.Is(TypeFamilies.Text) ? ColumnType.String : type, Allocator.Heap) is { Failed: null } typed
                    ? typed.Values
                    : throw new FormatException("A column's values are not of its type.")
                : null,
            Moments = new Moments(reader.Read7BitEncodedInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
            Numbers = reader.ReadIfAny(reader.ReadNumbers),
            Categories = reader.ReadIfAny(reader.ReadCommon),
            Text = reader.ReadIfAny(() => reader.ReadAll(reader.Read7BitEncodedInt64) is [var shortest, var longest, var total, .. { Length: TextLooks.Count } looks]
                ? new TextFacts((int)shortest, (int)longest, total, looks, reader.ReadCommon())
                : throw new FormatException("The figures of a text column are incomplete.")),
            KnownRole = reader.ReadIfAny(reader.ReadString) is { } role ? Enum.Parse<ColumnRole>(role) : null,
        });

    public static byte[] Of(TableFacts table) => SketchCodec.Encode(writer =>
    {
        writer.Write7BitEncodedInt64(table.Rows);
        writer.Write7BitEncodedInt(table.Columns.Length);
        writer.WriteDistinct(table.DistinctRows);
        writer.Write(table.IsRedacted);
        writer.WriteAll(table.PairKeys, key =>
        {
            Array.ForEach([key.First, key.Second], writer.Write7BitEncodedInt);
            writer.WriteDistinct(key.Distinct);
        });
        writer.WriteAll(table.Covariations, pair =>
        {
            Array.ForEach([pair.First, pair.Second], writer.Write7BitEncodedInt);
            writer.WriteReals(pair.Moments.Count, pair.Moments.MeanX, pair.Moments.MeanY, pair.Moments.SquaresX, pair.Moments.SquaresY, pair.Moments.Products);
        });
    });

    /// <param name="state">What <see cref="Of(TableFacts)"/> gave.</param>
    /// <param name="columnsOf">Reads the columns, given the number of rows.</param>
    public static TableFacts ReadTable(byte[] state, Func<long, ColumnFacts[]> columnsOf) => SketchCodec.Decode(state, reader =>
    {
        long rows = reader.Read7BitEncodedInt64();
        ColumnFacts[] columns = columnsOf(rows);
        return reader.Read7BitEncodedInt() != columns.Length ? throw new FormatException("A column was added or taken out.") : new TableFacts(rows, columns, reader.ReadDistinct())
        {
            IsRedacted = reader.ReadBoolean(),
            PairKeys = reader.ReadAll(() => new PairKey(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), reader.ReadDistinct())),
            Covariations = reader.ReadAll(() => new Covariation(
                reader.Read7BitEncodedInt(),
                reader.Read7BitEncodedInt(),
                new PairMoments(reader.Read7BitEncodedInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()))),
        };
    });
}
