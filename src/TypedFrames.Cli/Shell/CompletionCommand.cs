using System.CommandLine;

namespace TypedFrames.Cli;

/// <summary>Prints a script that asks the tool itself what may come next, so that it never goes stale. Where the tool has no answer, the shell offers files.</summary>
internal static class CompletionCommand
{
    private static readonly OrderedDictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _typedframes() {
              local word
              COMPREPLY=()
              while IFS= read -r word; do COMPREPLY+=("$word"); done < <("$1" completion bash --line "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
            }
            complete -o default -F _typedframes typedframes
            """,
        ["zsh"] = """
            _typedframes() {
              local -a found
              found=(${(f)"$(typedframes completion zsh --line "${(j: :)words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
              if (( ${#found} )); then compadd -a found; else _files; fi
            }
            compdef _typedframes typedframes
            """,
        ["fish"] = """
            complete -c typedframes -a '(typedframes completion fish --line (commandline -cp) 2>/dev/null)'
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName typedframes -ScriptBlock {
              param($word, $command, $cursor)
              $length = $cursor - $command.Extent.StartOffset
              typedframes completion powershell --line "$command".PadRight($length).Substring(0, $length) 2>$null
            }
            """,
    };

    public static Command Create(Terminal terminal)
    {
        Argument<string> shell = new Argument<string>("shell") { Description = "Whose script to print: bash, zsh, fish or powershell.", HelpName = "shell" }.AcceptOnlyFromAmong([.. Scripts.Keys]);
        var line = new Option<string?>("--line") { Hidden = true };
        var command = new Command("completion", "Print a script that completes commands, flags and names in your shell.") { shell, line };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(line) is not { } typed)
            {
                terminal.PrintCode("completion", Scripts[parsed.GetRequiredValue(shell)]);
                return;
            }

            // The first word is the tool, by whatever path it was called.
            string rest = typed.TrimStart().Split(' ', 2) is [_, var after] ? after : "", start = rest[(rest.LastIndexOf(' ') + 1)..];
            IEnumerable<string> words = Tool.Describe(terminal, only: null).Root.Parse(rest, Tool.Parsing).GetCompletions(rest.Length).Select(item => item.Label)
                .Where(word => word.StartsWith(start, StringComparison.Ordinal) && (start.StartsWith('-') || word[0] is not ('-' or '/')) && !word.Any(letter => char.IsWhiteSpace(letter) || char.IsControl(letter)));
            parsed.InvocationConfiguration.Output.Write(string.Concat(words.Distinct().Select(word => word + "\n")));
        });
        return command;
    }
}
