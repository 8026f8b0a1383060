using TypedFrames.Databases;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Prints a contract as SQL, with no connection.</summary>
public static class ContractSqlExtensions
{
    /// <summary>A <c>CREATE TABLE</c> with the contract's columns, types, nullability and primary key.</summary>
    /// <exception cref="FrameException">The contract has a set of columns, whose names only data can give.</exception>
    public static string ToCreateTable(this FrameContract contract, SqlEngine engine, string table) =>
        Statement.Print(TableDefinition.Of(RequireNames(contract), TableName.Parse(table), Dialect.Of(engine)), Dialect.Of(engine)) + ";";

    /// <summary>The queries that count each check's failures in a table with the contract's own types. A check that the engine cannot run is named in a comment.</summary>
    /// <exception cref="FrameException">The contract has a set of columns, whose names only data can give.</exception>
    public static string ToValidationSql(this FrameContract contract, SqlEngine engine, string table) => ValidationScript.Print(RequireNames(contract), TableName.Parse(table), Dialect.Of(engine));

    private static FrameContract RequireNames(FrameContract contract) => Arguments.Given(contract).Columns.FirstOrDefault(column => column.Pattern is not null) is { } set
        ? throw new FrameException(ErrorCodes.Usage, $"{Wording.Quote(set.Name)} is a set of columns, and only data can give their names.", "Leave it out with Omit, or declare each column.")
        : contract;
}
