using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>A user's query, which is run inside ours.</summary>
internal static partial class UserQuery
{
    /// <summary>Without a last semicolon. Any other would start a statement of its own, which could end the transaction that only reads.</summary>
    public static string OneStatement(string sql, Dialect dialect)
    {
        Match[] tokens = [.. (dialect is SparkDialect ? SparkToken() : Token()).Matches(sql).Where(token => !token.Groups["comment"].Success)];
        int end = Array.FindLastIndex(tokens, token => token.Value != ";") + 1;
        return Array.Exists(tokens[..end], token => token.Value == ";")
            ? throw new FrameException(ErrorCodes.Usage, "The query has more than one statement.", "Give one SELECT.")
            : end < tokens.Length ? sql[..tokens[end].Index] : sql;
    }

    [GeneratedRegex("""(?<comment>--[^\r\n]*|/\*.*?\*/)|[eE]'(?:\\.|''|[^'\\])*'|'[^']*'|"[^"]*"|\$(?<tag>\w*)\$.*?\$\k<tag>\$|\w[\w$]*|\S""", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("""(?<comment>--[^\r\n]*|/\*.*?\*/)|[rR]'[^']*'|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\w+|\S""", RegexOptions.Singleline)]
    private static partial Regex SparkToken();
}
