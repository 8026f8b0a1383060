namespace TypedFrames.Foundation;

/// <summary>The values of <see cref="FrameNotice.Code"/>. Programs match on them, so they never change.</summary>
internal static class NoticeCodes
{
    public const string ColumnRenamed = "column-renamed";
    public const string ColumnMatched = "column-matched";
    public const string ColumnDropped = "column-dropped";
    public const string EmptyRows = "empty-rows";
    public const string ShortRows = "short-rows";
    public const string PrecisionLost = "precision-lost";
    public const string NoEndMarker = "no-end-marker";
    public const string TrailingBytes = "trailing-bytes";
    public const string SpellingLost = "spelling-lost";
    public const string Reduced = "reduced";
    public const string NotChecked = "not-checked";
    public const string Dialect = "dialect";
    public const string Encoding = "encoding";
    public const string TitleRows = "title-rows";
    public const string NoHeader = "no-header";
    public const string Footnote = "footnote";
    public const string BadRows = "bad-rows";
    public const string ValueFormat = "value-format";
    public const string NullMarks = "null-marks";
    public const string KeptAsText = "kept-as-text";
    public const string ColumnAbsent = "column-absent";
    public const string FileSkipped = "file-skipped";
    public const string Approximate = "approximate";
    public const string StepSkipped = "step-skipped";
    public const string Predictions = "predictions";
    public const string Unconverted = "unconverted";
    public const string BatchFailed = "batch-failed";
    public const string OverBudget = "over-budget";
    public const string Streamed = "streamed";
    public const string Sheet = "sheet";
}
