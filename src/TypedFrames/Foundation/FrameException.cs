namespace TypedFrames;

/// <summary>The base of every error that TypedFrames raises about data, files or contracts.</summary>
/// <remarks>The message says what went wrong, where, and what to do. It holds no values from the data, so it is safe to log.</remarks>
public class FrameException : Exception
{
    internal FrameException(string code, string problem, string hint, Exception? cause = null, bool retryable = false)
        : base($"{problem} {hint}", cause)
    {
        Code = code;
        Problem = problem;
        Hint = hint;
        Retryable = retryable;
    }

    /// <summary>A stable name for the kind of error, such as <c>file-not-found</c>.</summary>
    public string Code { get; }

    /// <summary>What to do about it. The message ends with this.</summary>
    public string Hint { get; }

    /// <summary>Whether the same call may succeed later with nothing changed.</summary>
    public bool Retryable { get; }

    /// <summary>The message without its hint.</summary>
    internal string Problem { get; }
}
