using System.Globalization;
using System.Text.RegularExpressions;

namespace TypedFrames.Cli;

/// <summary>An error or a warning that a build printed. Lines and columns count from 1, and its end is just after it.</summary>
internal sealed partial record Finding(string Id, bool IsError, string Message, string File, int Line, int Column, int EndLine, int EndColumn, string? HelpLink)
{
    public bool IsOurs => Id is ['T', 'F', >= '0' and <= '9', _, _, _];

    public string Severity => IsError ? "error" : "warning";

    // MSBuild's canonical form, as in: Program.cs(3,5,3,9): error TF0101: message (link) [project]
    // The project is the last rooted path in brackets, since the message may quote one too.
    [GeneratedRegex(@"\A\s*(?<file>.*?)(\((?<at>[0-9]{1,9})(,(?<at>[0-9]{1,9}))*\))? ?: (?<severity>error|warning) (?<id>[A-Za-z]+[0-9]+)?: (?<message>.*?)( \((?<link>[^ ]*\k<id>[^ ]*)\))?( \[([A-Za-z]:|[/\\])((?! \[([A-Za-z]:|[/\\])).)*\])?\z")]
    private static partial Regex Canonical { get; }

    public static Finding? Parse(string line)
    {
        if (Canonical.Match(line) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int[] at = [.. parts["at"].Captures.Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];
        int Place(int index) => index < at.Length ? at[index] : index >= 2 ? Place(index - 2) : 1;
        return new Finding(
            parts["id"].Value, parts["severity"].Value == "error", parts["message"].Value, parts["file"].Value, Place(0), Place(1), Place(2), Place(3), parts["link"].Success ? parts["link"].Value : null);
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}({Line},{Column}): {Severity} {Id}: {Message}");
}
