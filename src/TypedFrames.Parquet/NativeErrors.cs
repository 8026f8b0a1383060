using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

internal static class NativeErrors
{
    private const string Opening = "(message: '";

    /// <summary>What the native library said, without the name of its C++ exception.</summary>
    public static string Reason(Exception error)
    {
        int at = error.Message.IndexOf(Opening, StringComparison.Ordinal);
        string said = at < 0 ? error.Message : error.Message[(at + Opening.Length)..].TrimEnd(')').TrimEnd('\'');
        return Wording.Printable(said.Split('\n')[0].TrimEnd('.', ' ', '\r'), 200);
    }
}
