using System.CommandLine;
using System.CommandLine.Parsing;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>The files that <c>--report</c> names.</summary>
internal sealed class ReportOutput
{
    private readonly string[] paths;
    private readonly string command;
    private bool isSaved;

    /// <exception cref="FrameException">A report could not be written there, which is better said before the work.</exception>
    public ReportOutput(ParseResult parsed, Option<string[]> flag)
    {
        paths = parsed.GetValue(flag)!;
        command = Tool.PathOf(parsed.CommandResult.Command);
        string[] arguments = [.. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)];
        Title = arguments.Length == 0 ? command : Phrases.Listed(Array.ConvertAll(arguments, argument => argument == "-" ? "Standard input" : Path.GetFileName(Path.TrimEndingDirectorySeparator(argument))), 3);

        // A workbook could be one of a folder's tables, or a table that the command is to write.
        HashSet<Token> own = new(parsed.GetResult(flag)!.Tokens, ReferenceEqualityComparer.Instance);
        IEnumerable<string> named = parsed.Tokens.Where(token => token.Type == TokenType.Argument && !own.Contains(token)).SelectMany(token => (string[])[token.Value, token.Value.Split('=', 2)[^1]]);
        HashSet<string> others = [.. named.Concat(Array.Exists(paths, Formats.IsTable) ? arguments.SelectMany(Members) : []).Where(path => path.Length > 0).Select(Final)];
        foreach (string path in paths)
        {
            _ = ReportFile.WriterFor(path);
            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) || Directory.Exists(path))
            {
                throw FileErrors.Writing(path, new DirectoryNotFoundException());
            }

            if (!others.Add(Final(path)))
            {
                throw new FrameException(ErrorCodes.Usage, $"{path}: the report would overwrite another of the command's files.", "Give it a file of its own, outside any folder that is read.");
            }
        }
    }

    /// <summary>The names of the command's files, unless it knows better.</summary>
    public string Title { get; set; }

    /// <summary>A result that has nothing but its lines.</summary>
    public static Section Plain(string[] lines) => new("Result", lines.FirstOrDefault() ?? "") { Tables = [new Grid("Output", ["Line"], [.. lines.Skip(1).Select(line => (Entry[])[Entry.Name(line)])]).Head(Grid.MostRows)] };

    public void Save(Section[] sections, bool isRedacted) => Save(new Document(Title, sections) { Subtitle = $"{command} · {RunReport.Time(DateTime.UtcNow)}", IsRedacted = isRedacted });

    /// <summary>Only the first document counts, so a command may save its own before it prints.</summary>
    public void Save(Document document)
    {
        string[] unsaved = isSaved ? [] : paths;
        isSaved = true;
        Array.ForEach(unsaved, path => Job.Run(null, job => ReportFile.SaveAsync(document, path, job), CancellationToken.None));
    }

    /// <summary>Otherwise the report of an earlier pass would stand there as if it were this one's.</summary>
    public void SaveFailure(FrameException failure)
    {
        try
        {
            isSaved |= failure.Code is ErrorCodes.Usage or WorkspaceCodes.Cancelled;
            Save([Section.Of(failure)], isRedacted: false);
        }
        catch (FrameException)
        {
            // The first failure is the one to tell.
        }
    }

    private static string Final(string path) => File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target ? target.FullName : Path.GetFullPath(path);

    private static string[] Members(string argument)
    {
        try
        {
            return FileSet.Find(argument, new Job(null, isAsync: false, CancellationToken.None)) ?? [];
        }
        catch (FrameException)
        {
            // The command says so itself, if it reads this.
            return [];
        }
    }
}
