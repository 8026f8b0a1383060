using System.CommandLine;
using System.CommandLine.Parsing;

namespace TypedFrames.Cli.Tests;

public sealed class TerminalTests : IDisposable
{
    private static readonly Screen Colour = new(IsOutput: true, IsError: true, HasColour: true, Width: 140);

    private readonly ToolFolder tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task A_terminal_gets_tables_and_colour_and_a_pipe_gets_plain_lines()
    {
        await tool.RunAsync("init @first.csv");
        File.Move(tool.Scratch.PathOf("damaged.csv"), tool.Scratch.PathOf("[red]d.csv"));
        Assert.StartsWith("\e[1;31mFAILED\e[0m: ", (await tool.RunAsync("scan @[red]d.csv", Colour)).Output);

        (string coloured, string plain, string piped) = ((await tool.RunAsync("history", Colour)).Output, (await tool.RunAsync("history", Colour with { HasColour = false })).Output, (await tool.RunAsync("history")).Output);

        Assert.Equal([(true, true), (false, true), (false, false)], ((string[])[coloured, plain, piped]).Select(text => (text.Contains('\e'), text.Contains('│'))));
        Assert.All([coloured, plain, piped], text => Assert.Contains("[red]d.csv", text));
        Assert.DoesNotContain('\e', (await tool.RunAsync("history --json", Colour)).Output);
    }

    [Fact]
    public async Task The_data_cannot_send_codes_to_a_terminal()
    {
        tool.Scratch.Write("codes.csv", "a\e[2Jb,n\n\e]0;x\a,1\n\e]0;x\a,2\n");

        string shown = (await tool.RunAsync("profile @codes.csv", Colour with { HasColour = false })).Output;

        Assert.Contains(@"a\u001B[2Jb", shown);
        Assert.DoesNotContain('\e', shown);
    }

    [Fact]
    public void The_progress_bar_shows_only_for_slow_work_and_gives_the_cursor_back()
    {
        string Drawn(TimeSpan patience)
        {
            using var error = new StringWriter();
            var bar = new ProgressBar(error, Colour, patience);
            FrameSource.From(tool.Scratch.PathOf("good.csv")).Profile(new() { Progress = bar });
            bar.Clear();
            return error.ToString();
        }

        Assert.Equal("", Drawn(TimeSpan.FromHours(1)));
        Assert.Matches("(?s)300 rows.*\e\\[\\?25h", Drawn(TimeSpan.Zero));
    }

    [Fact]
    public async Task Every_command_has_examples_in_its_help_and_each_of_them_parses()
    {
        Command root = Tool.Describe(new Terminal(TextWriter.Null, TextWriter.Null, wantsJson: false, null, Screen.None), only: null).Root;
        foreach (Command command in root.Subcommands.Concat(root.Subcommands.SelectMany(each => each.Subcommands)).Append(root))
        {
            Ran help = await tool.RunAsync($"{Tool.PathOf(command)} --help"["typedframes ".Length..]);
            string[] examples = help.Output.Split("Examples:")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

            Assert.NotEmpty(examples);
            Assert.All(examples, example => Assert.Empty(root.Parse([.. CommandLineParser.SplitCommandLine(example).Skip(1)]).Errors));
        }
    }

    [UnixFact]
    public async Task Bash_completes_commands_flags_choices_and_names()
    {
        await tool.RunAsync("init @first.csv --name sales");
        tool.Scratch.Write("completion.bash", (await tool.RunAsync("completion bash")).Output);
        const string Script = """
            source completion.bash
            for COMP_LINE in "typedframes sc" "typedframes scan --fail-on-d" "typedframes scan x --on-existing " "typedframes scan --name " "typedframes checks remove amount.b" "typedframes scan goo"; do
              COMP_POINT=${#COMP_LINE}; _typedframes "$0"; echo "${COMPREPLY[*]}"
            done
            """;

        Assert.Equal("scaffold scan schema score\n--fail-on-drift\nfail overwrite reuse\nsales\namount.between\n\n", (await tool.RunBashAsync(Script)).Output);
    }
}
