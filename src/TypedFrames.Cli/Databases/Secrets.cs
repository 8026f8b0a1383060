using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Keeps a database's URL from every argument but <c>--from</c>, since an error would quote it with its password.</summary>
internal static partial class Secrets
{
    public static void RequireInPlace(string[] arguments, bool takesDatabase)
    {
        if (arguments.Where((argument, at) => Url().Match(argument) is { Success: true } url
            && !(takesDatabase && (url.Index == 0 ? at > 0 && arguments[at - 1] == "--from" : argument[..url.Index] == "--from="))).Any())
        {
            throw new FrameException(
                ErrorCodes.Usage, "A database's URL is given where none is taken.", takesDatabase ? "Put it after --from, and name a --table." : "Run the command with --help to see how it is used.");
        }
    }

    [GeneratedRegex(@"(?<=^|^[^= ]*=)(?:(?:postgres(?:ql)?|sc)://|[\w+:]+://[^/\s]*:[^/\s]*@|(?:[\w+:]+://|host=|server=).*\b(?:password|pwd|token)=)", RegexOptions.IgnoreCase)]
    private static partial Regex Url();
}
