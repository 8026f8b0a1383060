using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Some rows of JSON. A column is written as text, with lists and objects as their JSON, and converts as delimited text does.</summary>
/// <param name="rows">The rows.</param>
/// <param name="places">Each key's column.</param>
/// <param name="handling">What becomes of a row that is no object.</param>
/// <param name="maxDepth">The limit on nesting.</param>
internal sealed class JsonBlock(JsonRow[] rows, IReadOnlyDictionary<string, int> places, DamageHandling handling, int maxDepth) : RawBatch
{
    private readonly List<(JsonRow Row, JsonElement Value, string? Problem)> kept = [];
    private JsonElement[]?[]? columns;
    private Bitmap? malformed;

    /// <summary>The rows that are damaged, kept or not.</summary>
    public List<(long Line, string Problem, string Text)> Damaged { get; } = [];

    /// <summary>The line of the first row that is nested beyond the limit, if any.</summary>
    public long? TooDeep { get; private set; }

    public DamageHandling Handling => handling;

    public IEnumerable<JsonElement> Objects => kept.Where(row => row.Problem is null).Select(row => row.Value);

    public override int RowCount => kept.Count;

    public override Bitmap? Malformed => malformed;

    /// <summary>A value as text: a string without its quotes and escapes, and anything else as it stands.</summary>
    public static ReadOnlySpan<byte> TextOf(JsonElement value) => JsonMarshal.GetRawUtf8Value(value) is var raw && value.ValueKind != JsonValueKind.String ? raw
        : raw.Contains((byte)'\\') ? Encoding.UTF8.GetBytes(value.GetString()!)
        : raw[1..^1];

    public override RawBatch Decoded()
    {
        foreach (JsonRow row in rows)
        {
            (JsonElement value, long line, string? problem) = Parse(row);
            Damaged.AddRange(problem is null ? [] : [(line, problem, Encoding.UTF8.GetString(row.Text.Span).TrimEnd())]);
            kept.AddRange(problem is null || handling != DamageHandling.Skip ? [(row, value, problem)] : []);
        }

        malformed = Damaged.Count == 0 ? null : BoolChunk.From([.. kept.Select(row => row.Problem is not null)], Allocator.Heap).Values.NullIfNone();
        return this;
    }

    public override Converted ReadOwn(int column, Field field, Allocator allocator) => Read(column, field, allocator);

    public override Chunk AsWritten(int column, Allocator allocator)
    {
        if ((columns ??= Transpose())[column] is not { } values)
        {
            return Chunk.Nulls(ColumnType.String, RowCount, allocator);
        }

        var text = new TextBuilder(RowCount, RowCount * 12L, allocator);
        Bitmap present = Bitmap.Filled(RowCount, false, allocator);
        for (int row = 0; row < values.Length; row++)
        {
            text.Add((present[row] = values[row].ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null)) ? TextOf(values[row]) : []);
        }

        return text.Build() with { Validity = present.NullIfAll() };
    }

    public override long? LineOf(int row) => kept[row].Row.Line;

    public override (string Problem, string Text) Damage(int row) => (kept[row].Problem!, Encoding.UTF8.GetString(kept[row].Row.Text.Span).TrimEnd());

    private JsonElement[]?[] Transpose()
    {
        var all = new JsonElement[]?[places.Count];
        for (int row = 0; row < kept.Count; row++)
        {
            foreach (JsonProperty member in kept[row].Problem is null ? kept[row].Value.EnumerateObject() : Enumerable.Empty<JsonProperty>())
            {
                (all[places.TryGetValue(member.Name, out int column) ? column : throw UntypedRead.Changed(File ?? "The JSON")] ??= new JsonElement[kept.Count])[row] = member.Value;
            }
        }

        return all;
    }

    private (JsonElement Value, long Line, string? Problem) Parse(JsonRow row)
    {
        ReadOnlySpan<byte> text = row.Text.Span;
        try
        {
            JsonElement value = JsonElement.Parse(text, new JsonDocumentOptions { MaxDepth = maxDepth, AllowDuplicateProperties = false });
            Unescape(text);
            return (value, row.Line, !Utf8.IsValid(text) ? "the text is not UTF-8" : value.ValueKind == JsonValueKind.Object ? null : "the row is not a JSON object");
        }
        catch (JsonException error)
        {
            TooDeep ??= IsTooDeep(text) ? row.Line : null;
            return (default, row.Line + (error.LineNumber ?? 0), error.LineNumber is null ? "the row has a key twice" : "this is not valid JSON");
        }
        catch (InvalidOperationException)
        {
            return (default, row.Line, "a string holds half of a surrogate pair, or is not UTF-8");
        }
    }

    /// <summary>The parser lets through escapes that stand for no text.</summary>
    private void Unescape(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = maxDepth });
        for (bool mayFail = text.IndexOf("\\u"u8) >= 0; mayFail && reader.Read();)
        {
            _ = reader.ValueIsEscaped ? reader.GetString() : null;
        }
    }

    private bool IsTooDeep(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = maxDepth + 1 });
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth >= maxDepth && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // It breaks before it gets that deep.
        }

        return false;
    }
}
