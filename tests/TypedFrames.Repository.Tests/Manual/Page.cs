using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;

namespace TypedFrames.RepositoryTests.Manual;

/// <param name="Code">What is between the fences.</param>
/// <param name="Line">The page's line of its first line, from 1.</param>
/// <param name="Mark">What follows the language on the fence.</param>
internal sealed record Block(string Code, int Line, string Mark)
{
    public string[] Lines => Code.Split('\n');
}

internal sealed class Page(string name)
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    /// <summary>All but the diagnostics' own pages, which the analyzers' tests compile.</summary>
    public static Page[] All { get; } = [new("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Order().Select(file => new Page($"docs/{Path.GetFileName(file)}"))];

    public string Name => name;

    public MarkdownDocument Document { get; } = Markdown.Parse(File.ReadAllText(Repository.PathOf(name)), GitHub);

    public static Page Named(string name) => All.Single(page => page.Name == name);

    public static TheoryData<string> With(string language) => [.. All.Where(page => page.Blocks(language).Any()).Select(page => page.Name)];

    public IEnumerable<Block> Blocks(string language) => Document.Descendants<FencedCodeBlock>()
        .Where(block => block.Info == language).Select(block => new Block(block.Lines.ToString(), block.Line + 2, block.Arguments));
}
