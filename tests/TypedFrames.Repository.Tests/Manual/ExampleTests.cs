using System.Text.RegularExpressions;
using TypedFrames.Cli;

namespace TypedFrames.RepositoryTests.Manual;

// The current folder and the console belong to the whole process.
[CollectionDefinition(nameof(ExampleTests), DisableParallelization = true), Collection(nameof(ExampleTests))]
public class ExampleTests(CompiledManual manual, ManualFiles files) : IClassFixture<CompiledManual>, IClassFixture<ManualFiles>
{
    [Fact]
    public void The_code_gives_just_the_diagnostics_that_its_comments_name()
    {
        var marked = Page.All.SelectMany(page => page.Blocks("csharp").SelectMany(PageSource.Mistakes), (page, mark) => (Place: $"{page.Name}:{mark.Line} {mark.Id}", mark.Words)).ToList();
        var found = manual.Diagnostics.Select(each => (Span: each.Location.GetMappedLineSpan(), each.Id, Message: each.GetMessage(null)))
            .Select(each => (Place: $"{each.Span.Path}:{each.Span.StartLinePosition.Line + 1} {each.Id}", each.Message)).ToList();

        Assert.NotEmpty(marked);
        Assert.All(found, each => Assert.True(marked.Exists(mark => mark.Place == each.Place), each.Message));
        Assert.All(marked, mark => Assert.Contains(found, each => each.Place == mark.Place && each.Message.Contains(mark.Words)));
    }

    [Theory, MemberData(nameof(Page.With), "csharp", MemberType = typeof(Page))]
    public async Task The_code_runs_and_prints_what_its_page_shows(string name)
    {
        (Page page, TextWriter console) = (Page.Named(name), Console.Out);
        using var printed = new StringWriter();
        Console.SetOut(printed);
        try
        {
            await files.AmongAsync(() => manual.RunAsync(page));
        }
        finally
        {
            Console.SetOut(console);
        }

        Assert.All(page.Blocks("text").Where(block => block.Mark == "output").SelectMany(block => block.Lines), line => Assert.True(printed.ToString().Contains(line), $"Only this was printed:\n{printed}"));
    }

    [Theory, MemberData(nameof(PagesWithCommands))]
    public Task The_commands_run(string name) => files.AmongAsync(async () =>
    {
        string[][] lines = Commands(Page.Named(name));
        foreach (string[] line in Array.Exists(lines, line => line is [_, "init", ..]) ? lines : [["typedframes", "init", "january.csv", "--name", "orders"], .. lines])
        {
            if (line is ["cp", var from, var to])
            {
                File.Copy(from, to);
                continue;
            }

            using var said = new StringWriter();
            if (line[1] == "ui" || Array.Exists(line, word => word.Contains("://") || word.EndsWith(".dll", StringComparison.Ordinal)))
            {
                // It needs a person, a server or the reader's own assembly.
                Assert.Empty(Tool.Describe(new Terminal(said, said, wantsJson: false, Stream.Null, Screen.None), only: null).Root.Parse(line[1..], Tool.Parsing).Errors);
                continue;
            }

            Assert.True(await Tool.RunAsync(line[1..], said, said, Stream.Null) != ExitCodes.CouldNotRun, $"{string.Join(' ', line)}\n{said}");
        }
    });

    [Fact]
    public void The_contracts_and_plans_load()
    {
        ILookup<bool, string> files = Page.All.SelectMany(page => page.Blocks("yaml")).Select(block => block.Code)
            .Where(code => code.StartsWith("formatVersion", StringComparison.Ordinal)).ToLookup(code => code.Contains("\nsteps:"));

        Assert.Equal(2, files.Count);
        Assert.All(files[true], plan => Assert.NotEmpty(RepairPlan.Parse(plan).Steps));
        Assert.All(files[false], contract => Assert.NotEmpty(FrameContract.Parse(contract).Columns));
    }

    public static TheoryData<string> PagesWithCommands() => [.. Page.All.Where(page => Commands(page).Length > 0).Select(page => page.Name)];

    private static string[][] Commands(Page page) => [.. page.Blocks("sh").SelectMany(block => block.Lines)
        .Select(line => Regex.Matches(line.Split(" #")[0], "\"(?<word>.*?)\"|'(?<word>.*?)'|(?<word>\\S+)").Select(found => found.Groups["word"].Value).ToArray())
        .Where(words => words is ["typedframes" or "cp", ..])];
}
