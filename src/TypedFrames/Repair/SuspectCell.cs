using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>A cell that seems to be wrong.</summary>
public sealed class SuspectCell
{
    internal SuspectCell(long row, string column, string? value, string reason, double confidence, string? suggestion) =>
        (Row, Column, Value, Reason, Confidence, Suggestion) = (row, column, value, reason, confidence, suggestion);

    /// <summary>Its row, from 0.</summary>
    public long Row { get; }

    /// <summary>The name of its column.</summary>
    public string Column { get; }

    /// <summary>What it holds, as written.</summary>
    public string? Value { get; }

    /// <summary>Why it is suspect.</summary>
    public string Reason { get; }

    /// <summary>How strong the evidence is, from 0 to 1. It ranks findings, and is no probability.</summary>
    public double Confidence { get; }

    /// <summary>What it probably should hold: empty text if it should be null, and null if that is not known.</summary>
    public string? Suggestion { get; }

    /// <summary>The cell, the reason and the suggestion, on one line.</summary>
    public override string ToString()
    {
        string advice = Suggestion is null ? "" : $"; perhaps {(Suggestion.Length == 0 ? "null" : Wording.Quote(Suggestion))}";
        return Wording.Printable(string.Create(CultureInfo.InvariantCulture, $"row {Row}: {Column} is {(Value is null ? "null" : Wording.Quote(Value))}: {Reason}{advice} ({Confidence:0.00})"));
    }
}
