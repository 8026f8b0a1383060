namespace TypedFrames;

/// <summary>How much a repair takes upon itself.</summary>
public enum RepairLevel
{
    /// <summary>Only what keeps every value's meaning.</summary>
    Safe,

    /// <summary>Also what takes judgement: misspellings, units, dependencies, types, duplicates, outliers and nulls.</summary>
    Full,
}

/// <summary>How nulls are filled. In a column of floats, NaN is filled too.</summary>
public enum FillMethod
{
    /// <summary>Numbers by their mean, or their median if the skew is beyond 1; anything else by its mode.</summary>
    Auto,

    /// <summary>By the mean, rounded as the column's type needs.</summary>
    Mean,

    /// <summary>By the median, rounded as the column's type needs.</summary>
    Median,

    /// <summary>By the commonest value, or the first of those.</summary>
    Mode,

    /// <summary>By the last value above.</summary>
    Forward,

    /// <summary>By the mean of the five rows that are nearest in the other measures.</summary>
    Nearest,

    /// <summary>By chained linear regression on the other measures.</summary>
    Regression,
}

/// <summary>How a column's outliers are found.</summary>
public enum OutlierRule
{
    /// <summary>A modified z-score above 3.5, from the median absolute deviation.</summary>
    Mad,

    /// <summary>Over 1.5 interquartile ranges outside the quartiles.</summary>
    Iqr,

    /// <summary>Over three standard deviations from the mean.</summary>
    ZScore,

    /// <summary>Beyond where an isolation forest finds the column's values ordinary.</summary>
    IsolationForest,

    /// <summary>Beyond where their local outlier factor passes 4.</summary>
    LocalOutlierFactor,

    /// <summary>By at least three of the five.</summary>
    Vote,
}

/// <summary>What becomes of an outlier.</summary>
public enum OutlierAction
{
    /// <summary>It is logged, and left.</summary>
    Flag,

    /// <summary>It is moved to the nearer fence, 1.5 interquartile ranges outside the quartiles.</summary>
    Clip,

    /// <summary>It becomes null.</summary>
    Null,

    /// <summary>Its row is dropped.</summary>
    Drop,
}

/// <summary>Which of some equal rows stay.</summary>
public enum KeptDuplicate
{
    /// <summary>The first.</summary>
    First,

    /// <summary>The last.</summary>
    Last,

    /// <summary>None of them.</summary>
    None,
}

/// <summary>A case for text, whatever the culture.</summary>
public enum TextCase
{
    /// <summary>All in small letters.</summary>
    Lower,

    /// <summary>All in capitals.</summary>
    Upper,

    /// <summary>A capital at the start of each word.</summary>
    Title,
}
