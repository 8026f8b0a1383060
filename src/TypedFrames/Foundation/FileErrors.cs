namespace TypedFrames.Foundation;

/// <summary>Turns the file system's exceptions into errors that say what to do.</summary>
internal static class FileErrors
{
    public static bool Covers(Exception error) => error is IOException or UnauthorizedAccessException || IsTooLarge(error);

    public static FileStream OpenRead(string path, bool isAsync)
    {
        try
        {
            FileOptions options = FileOptions.SequentialScan | (isAsync ? FileOptions.Asynchronous : FileOptions.None);

            // Sharing for writing lets a file that is open in a spreadsheet be read on Windows.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, options);
        }
        catch (Exception error) when (Covers(error) || error is ArgumentException)
        {
            throw Reading(path, error);
        }
    }

    public static FrameException Reading(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) => new(ErrorCodes.FileNotFound, $"{path}: this is a folder.", "Give the path of a file.", error),
        FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
            new(ErrorCodes.FileNotFound, $"{path}: there is no such file.", WhereToLook(path), error),
        UnauthorizedAccessException => new(ErrorCodes.AccessDenied, $"{path}: permission to read it was denied.", "Check the file's permissions.", error),
        _ => new(ErrorCodes.InputOutput, $"{path}: reading failed: {Sentence(error)}", "Check the disk or connection, and try again.", error, retryable: true),
    };

    public static FrameException Writing(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) => new(ErrorCodes.AccessDenied, $"{path}: this is a folder.", "Give the path of a file.", error),
        DirectoryNotFoundException => new(ErrorCodes.FileNotFound, $"{path}: its folder does not exist.", "Create the folder first.", error),
        UnauthorizedAccessException => new(ErrorCodes.AccessDenied, $"{path}: permission to write it was denied.", "Check the folder's permissions.", error),
        _ when IsTooLarge(error) => new(ErrorCodes.InputOutput, $"{path}: it would be larger than the disk or this process allows a file to be.", "Write it elsewhere, compress it, or split it.", error),
        _ => new(ErrorCodes.InputOutput, $"{path}: writing failed: {Sentence(error)}", "Check the free space, and that no program holds the file.", error, retryable: true),
    };

    // This is how .NET words EFBIG, as on FAT32 or under ulimit -f, and only where it was thrown tells it from a wrong argument.
    private static bool IsTooLarge(Exception error) =>
        error is ArgumentOutOfRangeException { ParamName: "value", StackTrace: { } trace } && trace.Contains(nameof(RandomAccess), StringComparison.Ordinal);

    private static string WhereToLook(string path) =>
        Path.IsPathRooted(path) ? "Check the path." : $"Check the path, which starts from {Environment.CurrentDirectory}.";

    // The system's words are followed by a path, which may be a draft's.
    private static string Sentence(Exception error) => error.Message.Split(" : '")[0].TrimEnd('.') + ".";
}
