using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>One figure, held against its reference.</summary>
public sealed class GateResult
{
    internal GateResult(string name, string? column, double? reference, double? current, bool passed, string reason) =>
        (Name, Column, Reference, Current, Passed, Reason) = (name, column, reference, current, passed, reason);

    /// <summary><c>rows</c>, <c>duplicates</c>, <c>present</c>, <c>missing</c> or <c>mean</c>.</summary>
    public string Name { get; }

    /// <summary>The column, or null for the whole table.</summary>
    public string? Column { get; }

    /// <summary>The figure as it was, if there is one.</summary>
    public double? Reference { get; }

    /// <summary>The figure now, if there is one.</summary>
    public double? Current { get; }

    /// <summary>Whether it is within its limit.</summary>
    public bool Passed { get; }

    /// <summary>How it moved, and how far it may.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => Column is null ? Reason : $"{Column}: {Reason}";
}

/// <summary>Whether a table is within its limits of a reference.</summary>
public sealed class GateReport
{
    internal GateReport(GateResult[] gates, IReadOnlyList<FrameNotice> notices) => (Gates, Notices) = (gates, notices);

    /// <summary>Whether every gate passed.</summary>
    public bool Passed => Gates.All(gate => gate.Passed);

    /// <summary>Every gate, passed or not.</summary>
    public IReadOnlyList<GateResult> Gates { get; }

    /// <summary>Whatever was guessed in reading the tables.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>The report as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("gates", Notices, WriteFields);

    /// <summary>The verdict, and a line for each gate that failed.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    internal string[] Lines() =>
        [$"{(Passed ? "PASSED" : "FAILED")}: {Gates.Count(gate => !gate.Passed)} of {Wording.Count(Gates.Count, "gate")} failed", .. Gates.Where(gate => !gate.Passed).Select(gate => $"{gate}")];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteBoolean("passed", Passed);
        json.WriteObjects("gates", Gates, gate =>
        {
            json.WriteString("gate", gate.Name);
            json.WriteString("column", gate.Column);
            json.WriteBoolean("passed", gate.Passed);
            json.WriteRealOrNull("reference", gate.Reference);
            json.WriteRealOrNull("current", gate.Current);
            json.WriteString("reason", gate.Reason);
        });
    }
}
