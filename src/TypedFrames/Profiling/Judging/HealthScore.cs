using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>The band of a health score.</summary>
public enum HealthBand
{
    /// <summary>Under 30.</summary>
    Critical,

    /// <summary>From 30.</summary>
    Poor,

    /// <summary>From 50.</summary>
    Fair,

    /// <summary>From 70.</summary>
    Good,

    /// <summary>From 90.</summary>
    Excellent,
}

/// <summary>One part of a health score.</summary>
public sealed record HealthPart
{
    internal HealthPart(string name, double score, double weight, string reason) => (Name, Score, Weight, Reason) = (name, score, weight, reason);

    /// <summary>What it measures, such as <c>completeness</c>.</summary>
    public string Name { get; }

    /// <summary>From 0 to 100.</summary>
    public double Score { get; }

    /// <summary>Its share of the whole.</summary>
    public double Weight { get; }

    /// <summary>The figure that it comes from.</summary>
    public string Reason { get; }
}

/// <summary>A table's health: the weighted mean of its parts.</summary>
public sealed class HealthScore
{
    internal HealthScore(HealthPart[] parts, IReadOnlyList<FrameNotice> notices) => (Parts, Notices) = (parts, notices);

    /// <summary>From 0 to 100, to one decimal place.</summary>
    public double Value => Math.Round(Parts.Sum(part => part.Score * part.Weight), 1);

    /// <summary>Its band.</summary>
    public HealthBand Band => Value switch { >= 90 => HealthBand.Excellent, >= 70 => HealthBand.Good, >= 50 => HealthBand.Fair, >= 30 => HealthBand.Poor, _ => HealthBand.Critical };

    /// <summary>What it is made of.</summary>
    public IReadOnlyList<HealthPart> Parts { get; }

    /// <summary>Whatever was guessed in reading the table.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>The score as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("score", Notices, WriteFields);

    /// <summary>The score, and a line for each part.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines());

    internal string[] Lines() =>
    [
        FormattableString.Invariant($"{Value} of 100: {Wording.CamelCase($"{Band}")}"),
        .. Parts.Select(part => FormattableString.Invariant($"{part.Name,-13}{part.Score,6:F1} x {part.Weight:F3}  {part.Reason}")),
    ];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("score", Value);
        json.WriteString("band", Wording.CamelCase($"{Band}"));
        json.WriteObjects("parts", Parts, part =>
        {
            json.WriteString("name", part.Name);
            json.WriteNumber("score", part.Score);
            json.WriteNumber("weight", part.Weight);
            json.WriteString("reason", part.Reason);
        });
    }
}
