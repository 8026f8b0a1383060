using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>The columns and rows that are to blame for a model's results, worst first.</summary>
public sealed class TraceReport
{
    private const int MostColumnsShown = 10;

    internal TraceReport()
    {
    }

    /// <summary>The rows that were traced.</summary>
    public long RowCount { get; internal init; }

    /// <summary>How many of them have a cell that is more likely faulty than not. If none has, the data is not to blame in any way that tracing can see.</summary>
    public long FaultyRows { get; internal init; }

    /// <summary>What the predictions were taken to be. Null if a pipeline had none.</summary>
    public PredictionKind? PredictionKind { get; internal init; }

    /// <summary>Where the importance of columns came from.</summary>
    public ImportanceSource ImportanceSource { get; internal init; }

    /// <summary>The share of wrong classes, or the mean absolute error of numbers. Null with no labels.</summary>
    public double? Error { get; internal init; }

    /// <summary>The same in the reference, if its labels and predictions are known.</summary>
    public double? ReferenceError { get; internal init; }

    /// <summary>Every input of the model.</summary>
    public IReadOnlyList<ColumnBlame> Columns { get; internal init; } = [];

    /// <summary>The most suspect rows.</summary>
    public IReadOnlyList<SuspectRow> Rows { get; internal init; } = [];

    /// <summary>With labels, up to five slices whose errors are too many for chance.</summary>
    public IReadOnlyList<ErrorSlice> Slices { get; internal init; } = [];

    /// <summary>With labels and a reference, the columns whose change explains some of the lost accuracy.</summary>
    public IReadOnlyList<ColumnAttribution> Attribution { get; internal init; } = [];

    /// <summary>Whatever was guessed or left out.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; internal init; } = [];

    /// <summary>The report as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("trace", Notices, WriteFields);

    /// <summary>The totals, and a line for each of the first columns and for each slice and row.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    internal string Headline => $"{Wording.Number(FaultyRows)} of {Wording.Count(RowCount, "row")} seem faulty"
        + (Error is { } error ? $"; {(PredictionKind == TypedFrames.PredictionKind.Number ? "mean absolute error" : "error rate")} {Wording.Rounded(error)}" : "")
        + (ReferenceError is { } before ? $", and {Wording.Rounded(before)} in the reference" : "");

    internal string[] Lines() =>
    [
        Headline,
        .. Section("columns", Columns.Take(MostColumnsShown)),
        .. Section("error explained by change from the reference", Attribution.Take(MostColumnsShown)),
        .. Section("errors gather where", Slices),
        .. Section("rows", Rows),
    ];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("rowCount", RowCount);
        json.WriteNumber("faultyRows", FaultyRows);
        json.WriteString("predictionKind", PredictionKind is null ? null : Wording.CamelCase($"{PredictionKind}"));
        json.WriteString("importanceSource", Wording.CamelCase($"{ImportanceSource}"));
        json.WriteRealOrNull("error", Error);
        json.WriteRealOrNull("referenceError", ReferenceError);
        json.WriteObjects("columns", Columns, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteNumber("score", column.Score);
            json.WriteNumber("importance", column.Importance);
            json.WriteNumber("faults", column.Faults);
            json.WriteString("reason", column.Reason);
        });
        json.WriteObjects("rows", Rows, row =>
        {
            json.WriteNumber("row", row.Row);
            json.WriteNumber("score", row.Score);
            json.WriteString("reason", row.Reason);
            json.WriteNumber("faults", row.Faults);
            json.WriteNumber("anomaly", row.Anomaly);
            json.WriteNumber("doubt", row.Doubt);
        });
        json.WriteObjects("slices", Slices, slice =>
        {
            json.WriteString("condition", slice.Condition);
            json.WriteNumber("rows", slice.RowCount);
            json.WriteNumber("error", slice.Error);
            json.WriteNumber("errorElsewhere", slice.ErrorElsewhere);
        });
        json.WriteObjects("attribution", Attribution, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteNumber("error", column.Error);
            json.WriteNumber("share", column.Share);
        });
    }

    private static string[] Section(string title, IEnumerable<object> items) => items.Any() ? [$"{title}:", .. items.Select(item => $"  {item}")] : [];
}
