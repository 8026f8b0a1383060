using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>Defines new tables.</summary>
internal static class TableDefinition
{
    /// <summary>Spark has no primary keys, and its file formats do not keep NOT NULL.</summary>
    public static Sql Of(FrameContract contract, TableName name, Dialect dialect) => Of(
        contract.Scope.Fields,
        name,
        dialect,
        dialect is SparkDialect ? null : Array.Find(contract.Rules, rule => rule.Check.Kind == RowKeyAttribute.Kind && rule is { Per: [], Site.Scope.Path: [] })?.Form.Reads);

    public static Sql Of(Field[] fields, TableName name, Dialect dialect, int[]? key = null)
    {
        RequireKept([.. name.Parts, .. fields.Select(field => field.Name)], dialect);
        IEnumerable<Sql> columns = fields.Select(Sql (field) => $"{dialect.Quote(field.Name)} {Sql.Raw(dialect.Storing(field.Type).Declared + (field.IsNullable ? "" : " NOT NULL"))}");
        Sql[] constraints = key is null ? [] : [$"PRIMARY KEY ({key.Select(column => dialect.Quote(fields[column].Name))})"];
        return $"CREATE TABLE {name.In(dialect)} (\n  {Sql.Join(",\n  ", columns.Concat(constraints))}\n)";
    }

    /// <summary>PostgreSQL would cut a long name short without a word.</summary>
    public static void RequireKept(IEnumerable<string> names, Dialect dialect)
    {
        const int Longest = 63;
        if (dialect is PostgreSqlDialect && names.FirstOrDefault(name => Encoding.UTF8.GetByteCount(name) > Longest) is { } tooLong)
        {
            throw new FrameException(ErrorCodes.Limit, $"The name {Wording.Quote(tooLong)} is longer than the {Longest} bytes that PostgreSQL keeps.", "Rename it.");
        }
    }

    /// <summary>Whether a table is there, if it may be.</summary>
    public static async ValueTask<bool> FindAsync(Session session, TableName name, TableWrite write, Job job)
    {
        RequireKept(name.Parts, session.Dialect);
        bool exists = await session.ExistsAsync(name, job).ConfigureAwait(false);
        if (exists && write == TableWrite.Replace && await session.FindDependantAsync(name, job).ConfigureAwait(false) is { } dependant)
        {
            throw new FrameException(
                ErrorCodes.Usage, $"Replacing the rows of {Wording.Quote(name.ToString())} would delete or change rows of {Wording.Quote(dependant)}, which refers to it.", "Write to another table, and merge that into it.");
        }

        return exists && write == TableWrite.Create
            ? throw new FrameException(ErrorCodes.Usage, $"The table {Wording.Quote(name.ToString())} is there already.", "Give another name, or ask to append to it or to replace it.")
            : exists;
    }
}
