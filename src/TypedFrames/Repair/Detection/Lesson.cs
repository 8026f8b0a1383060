namespace TypedFrames.Repair.Detection;

/// <summary>What a detector has learned of a column. It names values, never rows, so it holds for later batches too.</summary>
internal abstract record Lesson(string Column);

/// <summary>What is to be said of a suspect cell. With no suggestion, and not meaning null, the cell is only flagged.</summary>
internal sealed record Correction(string? Suggestion, bool MeansNull, string Reason, double Confidence)
{
    public bool Changes => MeansNull || Suggestion is not null;
}

internal enum ValueFault
{
    NullWord,

    /// <summary>Case or spacing only.</summary>
    Spelling,

    /// <summary>A typo, lost accents or an abbreviation.</summary>
    Misspelling,

    /// <summary>Not of the column's type or shape, or with another column's value stuck on.</summary>
    Stray,
}

/// <summary>Wherever the column has one of these values, it is suspect.</summary>
internal sealed record ValueLesson(string Column, ValueFault Fault, IReadOnlyDictionary<string, Correction> ByValue) : Lesson(Column)
{
    public static ValueLesson? IfAny(CodedColumn column, ValueFault fault, Dictionary<string, Correction> byValue) => byValue.Count == 0 ? null : new(column.Name, fault, byValue);
}

/// <summary>The column's numbers are written with units, currency or percent signs, and all are brought to <paramref name="Unit"/>.</summary>
internal sealed record UnitLesson(string Column, string Unit, char DecimalMark, string Reason, double Confidence) : Lesson(Column);

/// <summary>Where column <paramref name="Key"/> has one of these values, the column should have the suggestion, also in place of a null.</summary>
internal sealed record DependencyLesson(string Column, string Key, IReadOnlyDictionary<string, Correction> ByKey) : Lesson(Column);

/// <summary>The column seems to mix scales. Values are only flagged, never changed.</summary>
internal sealed record ScaleLesson(string Column, double Low, double High, string Reason, double Confidence) : Lesson(Column)
{
    /// <summary>The bounds are on size, whatever the sign. Zero is the same on every scale.</summary>
    public bool Excludes(double value) => value != 0 && double.IsFinite(value) && (Math.Abs(value) < Low || Math.Abs(value) > High);
}
