namespace TypedFrames.Foundation;

/// <summary>The values of <see cref="FrameException.Code"/>. Programs match on them, so they never change.</summary>
internal static class ErrorCodes
{
    public const string FileNotFound = "file-not-found";
    public const string AccessDenied = "access-denied";
    public const string InputOutput = "io";
    public const string EmptyFile = "empty-file";
    public const string UnsupportedFormat = "unsupported-format";
    public const string UnsupportedType = "unsupported-type";
    public const string Encoding = "encoding";
    public const string Delimiter = "delimiter";
    public const string BrokenCsv = "broken-csv";
    public const string BrokenArrow = "broken-arrow";
    public const string BrokenJson = "broken-json";
    public const string BrokenArchive = "broken-archive";
    public const string BrokenParquet = "broken-parquet";
    public const string BrokenWorkbook = "broken-workbook";
    public const string AmbiguousFormat = "ambiguous-format";
    public const string Limit = "limit";
    public const string NewerFormat = "newer-format";
    public const string BadContract = "bad-contract";
    public const string BadProfile = "bad-profile";
    public const string BadPlan = "bad-plan";
    public const string BadPipeline = "bad-pipeline";
    public const string BadPlugin = "bad-plugin";
    public const string PluginFailed = "plugin-failed";
    public const string BadPredictions = "bad-predictions";
    public const string ModelFailed = "model-failed";
    public const string BatchFailed = "batch-failed";
    public const string BadLog = "bad-log";
    public const string WrongLog = "wrong-log";
    public const string CannotStream = "cannot-stream";
    public const string UnknownColumn = "unknown-column";
    public const string WrongType = "wrong-type";
    public const string DuplicateColumn = "duplicate-column";
    public const string UnsupportedExpression = "unsupported-expression";
    public const string ExpressionFailed = "expression-failed";
    public const string ValidationFailed = "validation-failed";
    public const string Database = "database";
    public const string ConnectionLost = "connection-lost";
    public const string NeedsStreaming = "needs-streaming";
    public const string Unsatisfiable = "unsatisfiable";
    public const string Usage = "usage";
}
