using System.Buffers;
using System.Globalization;
using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>Writes a profile as JSON: its figures for people and programs to read, and its state for loading.</summary>
internal static class ProfileJson
{
    public static void Write(Utf8JsonWriter json, ProfileReport profile)
    {
        json.WriteNumber("rows", profile.RowCount);
        json.WriteStartObject("source");
        json.WriteString("delimiter", profile.Facts.Dialect.Delimiter?.ToString());
        json.WriteString("encoding", profile.Facts.Dialect.Encoding);
        json.WriteNumberOrNull("headerLine", profile.Facts.Dialect.HeaderLine);
        json.WriteEndObject();
        json.WriteBoolean("redacted", profile.IsRedacted);
        json.WriteNumber("duplicateRows", profile.DuplicateRows);
        json.WriteBoolean("duplicateRowsEstimated", profile.AreDuplicateRowsEstimated);
        json.WriteObjects("candidateKeys", profile.CandidateKeys, key =>
        {
            json.WriteStrings("columns", key.Columns);
            json.WriteBoolean("estimated", key.IsEstimated);
        });
        json.WriteObjects("correlations", profile.Correlations, pair =>
        {
            json.WriteStrings("columns", [pair.First, pair.Second]);
            json.WriteRealOrNull("pearson", pair.Pearson);
        });
        json.WriteObjects("suggestions", profile.Suggestions, suggestion =>
        {
            json.WriteString("column", suggestion.Column);
            json.WriteString("step", suggestion.Step);
            json.WriteString("reason", suggestion.Reason);
        });
        json.WriteObjects("columns", profile.Columns, column => Write(json, column));
        json.WriteBase64String("state", ProfileState.Of(profile.Facts));
    }

    private static void Write(Utf8JsonWriter json, ColumnProfile column)
    {
        json.WriteString("name", column.Name);
        json.WriteString("type", column.Type.Kind.Name());
        json.WriteString("role", Wording.CamelCase($"{column.Role}"));
        json.WriteNumber("nulls", column.Nulls);
        json.WriteNumber("distinct", column.Distinct);
        json.WriteBoolean("distinctEstimated", column.IsDistinctEstimated);
        foreach ((int row, string name) in ((string[])["min", "max"]).Index())
        {
            json.WritePropertyName(name);
            JsonValues.Write(json, column.Facts.Extremes ?? Chunk.Nulls(ColumnType.Bool, 2, Allocator.Heap), row, new ArrayBufferWriter<byte>());
        }

        foreach ((string name, double? figure) in (ReadOnlySpan<(string, double?)>)
            [("mean", column.Mean), ("deviation", column.Deviation), ("skew", column.Skew), ("minLength", column.MinLength), ("maxLength", column.MaxLength), ("meanLength", column.MeanLength)])
        {
            json.WriteRealOrNull(name, figure);
        }

        json.WriteBoolean("approximate", column.IsApproximate);
        json.WriteStartObject("quantiles");
        foreach (double fraction in column.Quantile(0.5) is null ? [] : ColumnFacts.Fractions)
        {
            json.WriteRealOrNull(Literal.Spell(fraction)!, column.Quantile(fraction));
        }

        json.WriteEndObject();

        // On one line, since a line for each number would double the file.
        json.WritePropertyName("histogram");
        json.WriteRawValue($"[{string.Join(", ", column.Histogram.Select(bin => string.Create(CultureInfo.InvariantCulture, $"[{bin.Low:R}, {bin.High:R}, {bin.Count}]")))}]");
        foreach ((string name, IReadOnlyList<ValueCount> counts) in (ReadOnlySpan<(string, IReadOnlyList<ValueCount>)>)[("commonest", column.Commonest), ("shapes", column.Shapes)])
        {
            json.WriteObjects(name, counts, count =>
            {
                json.WriteString("value", count.Value);
                json.WriteNumber("count", count.Count);
            });
        }

        json.WriteBase64String("state", ProfileState.Of(column.Facts));
    }
}
