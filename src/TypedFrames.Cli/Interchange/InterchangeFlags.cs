using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Interchange;

namespace TypedFrames.Cli;

/// <summary>What import, export and scaffold share.</summary>
internal static class InterchangeFlags
{
    public static Option<bool> Strict() => new("--strict") { Description = "Fail, and write nothing, if a rule cannot be carried over." };

    public static Option<SchemaFormat?> Format(string name, string description, SchemaFormat[] formats) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', formats.Select(FormatWords.Word)),
        CustomParser = result => Array.FindIndex(formats, format => format.Word() == result.Tokens[0].Value.Replace('_', '-')) is >= 0 and var at
            ? formats[at]
            : Flags.Refuse<SchemaFormat?>(result, $"{name} takes {string.Join(", ", formats.Select(FormatWords.Word))}."),
    };

    public static void RequireApart(IEnumerable<string> inputs, string[] outputs)
    {
        if (outputs.Any(string.IsNullOrWhiteSpace) || outputs.Select(Path.GetFullPath).Except(inputs.Where(path => path.Length > 0).Select(Path.GetFullPath)).Count() < outputs.Length)
        {
            throw new FrameException(ErrorCodes.Usage, "The inputs and the outputs are not all different files.", "Give each output a file of its own.");
        }
    }

    public static void Save(string path, string text, CancellationToken cancellation) => Job.Run(null, job => TextFile.WriteAsync(path, text, job), cancellation);

    public static int Lost(IReadOnlyList<FrameNotice> notices) => notices.Count(notice => notice.Code == Losses.NotCarriedOver);

    public static string Summary(string written, IReadOnlyList<FrameNotice> notices) => Lost(notices) is > 0 and var lost ? $"{written}; {Wording.Count(lost, "rule")} could not be carried over" : written;
}
