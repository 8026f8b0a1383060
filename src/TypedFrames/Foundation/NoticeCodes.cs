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
}
