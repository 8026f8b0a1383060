using System.Collections.ObjectModel;
using TypedFrames.Drift;

namespace TypedFrames;

/// <summary>How one column compares with the reference. A figure that does not apply or cannot be computed is null.</summary>
public sealed class ColumnDrift
{
    internal ColumnDrift(string name) => Name = name;

    /// <summary>Its name in the reference.</summary>
    public string Name { get; }

    /// <summary>Whether some change in it is both significant and large.</summary>
    public bool Drifted { get; internal set; }

    /// <summary>Whether its values count towards the verdict. Its share of missing values always does.</summary>
    public bool InVerdict { get; internal set; }

    /// <summary>What changed, in plain words; and why its values do not count, or a figure is null.</summary>
    public string? Reason { get; internal set; }

    /// <summary>The size of the change in its values, from 0 to 100.</summary>
    public double Score { get; internal set; }

    /// <summary>The band of its score. A column that has drifted to nothing but missing values is critical, as one that is gone is.</summary>
    public DriftSeverity Severity => Score switch
    {
        _ when Drifted && MissingShare == 1 => DriftSeverity.Critical,
        >= 50 => DriftSeverity.Critical,
        >= 25 => DriftSeverity.High,
        >= 20 => DriftSeverity.Medium,
        _ => Drifted || Score >= 10 ? DriftSeverity.Low : DriftSeverity.None,
    };

    /// <summary>The two-sample Kolmogorov–Smirnov statistic, of numbers, dates and times.</summary>
    public double? Ks { get; internal set; }

    /// <summary>Its p-value, before any correction for other tests.</summary>
    public double? KsPValue { get; internal set; }

    /// <summary>The population stability index.</summary>
    public double? Psi { get; internal set; }

    /// <summary>The Jensen–Shannon divergence, in bits.</summary>
    public double? Jsd { get; internal set; }

    /// <summary>The first Wasserstein distance, in the column's units: days for dates, and seconds for times and durations.</summary>
    public double? Wasserstein { get; internal set; }

    /// <summary>The chi-square statistic of homogeneity, of text and booleans.</summary>
    public double? ChiSquare { get; internal set; }

    /// <summary>Its p-value, before any correction for other tests.</summary>
    public double? ChiSquarePValue { get; internal set; }

    /// <summary>The share of nulls and NaN in the reference.</summary>
    public double? ReferenceMissingShare { get; internal set; }

    /// <summary>The share of nulls and NaN now.</summary>
    public double? MissingShare { get; internal set; }

    /// <summary>The categories that the reference lacks, commonest first and at most 100.</summary>
    public IReadOnlyList<string> NewCategories { get; internal set; } = [];

    /// <summary>The categories that only the reference has, commonest first and at most 100.</summary>
    public IReadOnlyList<string> VanishedCategories { get; internal set; } = [];

    /// <summary>The figure of each <see cref="DriftPlugin"/> that applies to it, by the plugin's name.</summary>
    public IReadOnlyDictionary<string, double> Measures { get; internal set; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Null where its values were not compared.</summary>
    internal Overlay? Overlay { get; set; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Reason ?? "no drift"}";
}
