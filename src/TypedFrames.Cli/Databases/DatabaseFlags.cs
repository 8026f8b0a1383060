using System.CommandLine;
using System.CommandLine.Parsing;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>The flags that name a table in a database, in place of a file.</summary>
internal sealed class DatabaseFlags
{
    private readonly Option<string?> from = new("--from") { Description = "Work inside a database, in place of a file: duckdb:FILE, postgresql://USER@HOST/DATABASE or sc://HOST:PORT.", HelpName = "url" };
    private readonly Option<string?> table = new("--table") { Description = "The table or view in that database, as NAME or SCHEMA.NAME.", HelpName = "name" };
    private readonly Option<string?> query = new("--query") { Description = "A SELECT, in place of a table.", HelpName = "sql" };
    private readonly Option<bool> streaming = new("--allow-streaming") { Description = "Fetch rows for what the database cannot run faithfully, which is otherwise an error." };
    private readonly List<Option> dependants;

    public DatabaseFlags(Command command, params Option[] dependants)
    {
        this.dependants = [table, query, streaming, .. dependants];
        Array.ForEach<Option>([from, .. this.dependants], command.Options.Add);
    }

    public bool IsGiven(CommandResult result) => result.GetResult(from) is not null;

    /// <summary>Null if no database is named.</summary>
    public DatabaseInput? Open(ParseResult parsed, bool writes = false) => (parsed.GetValue(from), parsed.GetValue(table), parsed.GetValue(query)) switch
    {
        (null, _, _) => Flags.FirstGiven(parsed, dependants) is { } flag ? throw new FrameException(ErrorCodes.Usage, $"{flag.Name} needs a database.", "Name one with --from.") : null,
        ({ } url, var name, var sql) when (name is null) != string.IsNullOrWhiteSpace(sql) => new DatabaseInput(url, name, sql, parsed.GetValue(streaming), writes),
        _ => throw new FrameException(ErrorCodes.Usage, "--from takes either --table or --query.", "Give one of them."),
    };
}
