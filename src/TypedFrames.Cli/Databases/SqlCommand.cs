using System.CommandLine;

namespace TypedFrames.Cli;

internal static class SqlCommand
{
    public static Command Create(Terminal terminal)
    {
        var contract = new Argument<string>("contract") { Description = "A contract file, in YAML or JSON." };
        var engine = new Option<string>("--engine") { Description = "Whose SQL to print.", Required = true };
        engine.AcceptOnlyFromAmong("duckdb", "postgresql", "spark");
        var table = new Option<string?>("--table") { Description = "The table's name; the contract's unless set.", HelpName = "name" };
        var create = new Option<bool>("--create") { Description = "Print its CREATE TABLE instead." };
        var command = new Command("sql", "Print the queries that count a contract's failures in a database.") { contract, engine, table, create };
        command.SetAction(parsed =>
        {
            (FrameContract rules, SqlEngine dialect) = (FrameContract.Load(parsed.GetRequiredValue(contract)), Enum.Parse<SqlEngine>(parsed.GetRequiredValue(engine), ignoreCase: true));
            string name = parsed.GetValue(table) ?? rules.Name, sql = parsed.GetValue(create) ? rules.ToCreateTable(dialect, name) : rules.ToValidationSql(dialect, name);
            terminal.PrintCode("sql", sql);
            return ExitCodes.Passed;
        });
        return command;
    }
}
