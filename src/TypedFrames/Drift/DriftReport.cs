using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>How a table compares with a reference.</summary>
public sealed class DriftReport
{
    internal DriftReport()
    {
    }

    /// <summary>Whether a column has drifted, is gone or has changed kind, or either table has no rows.</summary>
    public bool Drifted => Severity > DriftSeverity.None;

    /// <summary>That of the worst column that has drifted. A column that is gone or retyped, or a table with no rows, is critical.</summary>
    public DriftSeverity Severity => Removed.Count + Retyped.Count > 0 || RowCount == 0 || ReferenceRowCount == 0
        ? DriftSeverity.Critical
        : Columns.Where(column => column.Drifted).Select(column => column.Severity).DefaultIfEmpty().Max();

    /// <summary>The highest score among the columns whose values count, from 0 to 100.</summary>
    public double Score => Columns.Where(column => column.InVerdict).Select(column => column.Score).DefaultIfEmpty().Max();

    /// <summary>The rows of the reference.</summary>
    public long ReferenceRowCount { get; internal init; }

    /// <summary>The rows now.</summary>
    public long RowCount { get; internal init; }

    /// <summary>The columns that the reference lacks. They are no drift.</summary>
    public IReadOnlyList<string> Added { get; internal init; } = [];

    /// <summary>The columns that only the reference has.</summary>
    public IReadOnlyList<string> Removed { get; internal init; } = [];

    /// <summary>The columns that hold another kind of value, such as text for numbers.</summary>
    public IReadOnlyList<string> Retyped { get; internal init; } = [];

    /// <summary>Whether some figure comes from a profile that could not hold all of a column's values.</summary>
    public bool IsApproximate { get; internal init; }

    /// <summary>The columns that both tables have, in the reference's order.</summary>
    public IReadOnlyList<ColumnDrift> Columns { get; internal init; } = [];

    /// <summary>Whatever was guessed in reading the tables.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; internal init; } = [];

    /// <summary>The report as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("drift", Notices, WriteFields);

    /// <summary>The verdict, and a line for each change.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    internal string[] Lines() =>
    [
        $"{(Drifted ? "DRIFTED" : "NO DRIFT")}: {Wording.Count(RowCount, "row")} against {Wording.Number(ReferenceRowCount)} ({Columns.Count(column => column.Drifted)} of {Wording.Count(Columns.Count, "column")} drifted, score {(int)Score})",
        .. Columns.Where(column => column.Drifted).OrderByDescending(column => column.Score).Select(column => $"{Wording.CamelCase($"{column.Severity}")}: {column}"),
        .. Listed("removed", Removed),
        .. Listed("added", Added),
        .. Listed("values not judged", [.. Columns.Where(column => !column.InVerdict).Select(column => column.Name)]),
    ];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteBoolean("drifted", Drifted);
        json.WriteString("severity", Wording.CamelCase($"{Severity}"));
        json.WriteNumber("score", Score);
        json.WriteNumber("referenceRows", ReferenceRowCount);
        json.WriteNumber("rows", RowCount);
        json.WriteStrings("added", Added);
        json.WriteStrings("removed", Removed);
        json.WriteStrings("retyped", Retyped);

        json.WriteBoolean("approximate", IsApproximate);
        json.WriteObjects("columns", Columns, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteBoolean("drifted", column.Drifted);
            json.WriteBoolean("inVerdict", column.InVerdict);
            json.WriteString("reason", column.Reason);
            json.WriteString("severity", Wording.CamelCase($"{column.Severity}"));
            foreach ((string name, double? figure) in (ReadOnlySpan<(string, double?)>)
            [
                ("score", column.Score), ("ks", column.Ks), ("ksPValue", column.KsPValue), ("psi", column.Psi), ("jsd", column.Jsd), ("wasserstein", column.Wasserstein),
                ("chiSquare", column.ChiSquare), ("chiSquarePValue", column.ChiSquarePValue), ("referenceMissingShare", column.ReferenceMissingShare), ("missingShare", column.MissingShare),
            ])
            {
                json.WriteRealOrNull(name, figure);
            }

            json.WriteStrings("newCategories", column.NewCategories);
            json.WriteStrings("vanishedCategories", column.VanishedCategories);
            json.WriteObjects("measures", column.Measures, measure =>
            {
                json.WriteString("name", measure.Key);
                json.WriteNumber("value", measure.Value);
            });
        });
    }

    private static string[] Listed(string what, IReadOnlyList<string> names) => names.Count == 0 ? [] : [$"{what}: {string.Join(", ", names)}"];
}
