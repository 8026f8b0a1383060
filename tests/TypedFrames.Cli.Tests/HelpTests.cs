using System.CommandLine;

namespace TypedFrames.Cli.Tests;

public class HelpTests
{
    /// <summary>Scripts rely on all that is in that file, so a change to it may only add.</summary>
    [Fact]
    public async Task The_whole_help_is_as_it_was_released()
    {
        static IEnumerable<Command> Within(Command command) => command.Subcommands.SelectMany(Within).Prepend(command);
        using StringWriter help = new() { NewLine = "\n" };
        foreach (string command in Within(Tool.Describe(new Terminal(help, help, wantsJson: false, Stream.Null, Screen.None), only: null).Root).Select(Tool.PathOf))
        {
            help.WriteLine($"$ {command} --help");
            Assert.Equal(0, await Tool.RunAsync([.. command.Split(' ')[1..], "--help"], help, help));
            help.WriteLine();
        }

        (string file, string printed) = (Repository.PathOf("tests/TypedFrames.Cli.Tests/help.txt"), help.ToString().ReplaceLineEndings("\n"));
        if (Environment.GetEnvironmentVariable("UPDATE_HELP") == "1")
        {
            File.WriteAllText(file, printed);
        }

        Assert.Equal(File.ReadAllText(file), printed);
    }
}
