using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>Writes columns as a contract says that they are written, so that a text file of them passes it.</summary>
internal static class DeclaredFormats
{
    public static Frame Apply(FrameContract contract, Frame frame) => Frame.Of(frame.Layout, frame.GetColumns().Select(column =>
        Array.Find(contract.Scope.Fields, field => field.Name == column.Name)?.Format is { } format && column.Type != ColumnType.String ? Respelt(column, format) : column));

    private static ColumnData Respelt(ColumnData column, string format)
    {
        char point = column.Type.Is(TypeFamilies.Number) && WrittenFormat.Of(column.Type.Kind, format)!.ToInvariant("0,5") == "0.5" ? ',' : '.';
        return ColumnData.Make(new Field(column.Name, ColumnType.String), column.Layout, chunk =>
            TextChunk.Of([.. Enumerable.Range(0, column.Layout.LengthOf(chunk)).Select(row => column.Chunks[chunk].TextAt(row) is { } text ? Respelt(text, column.Type, format, point) : null)]));
    }

    // A number needs only the format's decimal mark, since its groups may be left out.
    private static string Respelt(string invariant, ColumnType type, string format, char point) => type.Is(TypeFamilies.Number)
        ? (decimal.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? Literal.Spell(number)! : invariant).Replace('.', point)
        : DateTimeOffset.Parse(type == ColumnType.Time ? $"2000-01-01T{invariant}" : invariant, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToString(format, CultureInfo.InvariantCulture);
}
