using System.CommandLine;
using System.Text.RegularExpressions;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using TypedFrames.Cli;

namespace TypedFrames.RepositoryTests.Manual;

public class ReferenceTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Page.All.SelectMany(page => page.Document.Descendants<LinkInline>(), (page, link) => (page.Name, link.Url)).Where(link => !link.Url.Contains("://")).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            string[] parts = link.Url.Split('#');
            string target = parts[0] == "" ? link.Name : Path.Combine(Path.GetDirectoryName(link.Name), parts[0]);
            Assert.True(Path.Exists(Repository.PathOf(target)));
            Assert.True(parts is not [_, var heading] || new Page(target).Document.Descendants<HeadingBlock>().Any(each => each.GetAttributes().Id == heading));
        });
    }

    [Fact]
    public void The_readme_lists_every_page() =>
        Assert.Empty(Page.All[1..].Select(page => page.Name).Except(Page.Named("README.md").Document.Descendants<LinkInline>().Select(link => link.Url)));

    [Fact]
    public void The_manual_names_each_flag_of_the_tool_and_no_other()
    {
        static IEnumerable<string> Flags(Command command) => command.Options.Where(flag => !flag.Hidden).Select(flag => flag.Name).Concat(command.Subcommands.SelectMany(Flags));
        HashSet<string> real = [.. Flags(Tool.Describe(new Terminal(TextWriter.Null, TextWriter.Null, wantsJson: false, Stream.Null, Screen.None), only: null).Root)];
        HashSet<string> named = [.. Page.All
            .SelectMany(page => page.Document.Descendants<CodeInline>().Select(code => code.Content).Concat(page.Blocks("sh").SelectMany(block => block.Lines)))
            .Where(code => !code.Contains("dotnet ")).SelectMany(code => Regex.Matches(code, @"(?<![\w-])--[a-z][a-z-]*"), (_, flag) => flag.Value)];

        Assert.Equal("", string.Join(' ', named.Except(real)));
        Assert.Equal("", string.Join(' ', real.Except(named)));
    }
}
