using System.CommandLine;
using System.CommandLine.Parsing;
using TypedFrames.IO;

namespace TypedFrames.Cli;

/// <summary>The argument and the flags of every command that reads data.</summary>
internal sealed class SourceFlags
{
    private readonly Argument<string> file;
    private readonly Option<string?> contract = new("--contract", "-c") { Description = "A contract file, in YAML or JSON.", HelpName = "file" };
    private readonly Option<int?> maxRowBytes = Flags.Count("--max-row-bytes", "The most bytes that one row may take; 64 MB unless set.", 1, FrameReadOptions.MostRowBytes);
    private readonly Option<int?> threads = Flags.Count("--threads", "The most threads to use; every core unless set.", 1, int.MaxValue);
    private readonly Option<char?> delimiter = new("--delimiter")
    {
        Description = "What separates the input's fields: one character, or 'tab'. A comma unless set, or a tab in a .tsv file.",
        HelpName = "character",
        CustomParser = ParseDelimiter,
    };

    public SourceFlags(Command command, string fileName, bool needsContract)
    {
        file = new Argument<string>(fileName) { Description = "A CSV or Arrow IPC file." };
        contract.Required = needsContract;
        command.Arguments.Add(file);
        foreach (Option option in (Option[])[contract, delimiter, maxRowBytes, threads])
        {
            command.Options.Add(option);
        }
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public int? Threads(ParseResult parsed) => parsed.GetValue(threads);

    public FrameContract? Contract(ParseResult parsed) => parsed.GetValue(contract) is { } path ? FrameContract.Load(path) : null;

    public FrameSource Source(ParseResult parsed, bool asText = false) => Source(parsed, Path(parsed), asText);

    /// <summary>Another file, read as the input is.</summary>
    public FrameSource Source(ParseResult parsed, string path, bool asText = false) => FrameSource.From(path, new FrameReadOptions
    {
        Delimiter = parsed.GetValue(delimiter),
        MaxRowBytes = parsed.GetValue(maxRowBytes) ?? FrameReadOptions.Default.MaxRowBytes,
        AsText = asText,
    });

    private static char? ParseDelimiter(ArgumentResult result) => result.Tokens[0].Value switch
    {
        "tab" or @"\t" => '\t',
        [var only] when Delimiters.IsUsable(only) => only,
        _ => Flags.Refuse<char?>(result, "--delimiter takes one ASCII character other than a quote or a line break, or 'tab'."),
    };
}
