using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>A <see cref="CheckAttribute"/> member of a record.</summary>
/// <param name="Name">The member's name.</param>
/// <param name="Attribute">Its severity, tolerance and the like.</param>
/// <param name="OnRow">The member itself, if it is about a row.</param>
/// <param name="Body">Its transcription, if it has one.</param>
/// <param name="OnFrame">The member itself, if it is about the whole frame.</param>
internal sealed record RecordRule<T>(string Name, CheckAttribute Attribute, Func<T, bool>? OnRow, RuleSyntax? Body, Func<Frame<T>, bool>? OnFrame = null)
{
    /// <summary>The check's arguments are the columns that it reads, so that it follows them when a contract renames one.</summary>
    public Check ToCheck(string record, RowMapper<T> mapper, Func<string, string> columnOf)
    {
        string[] properties = Body is null ? mapper.Properties : [.. Body.Properties().Distinct()];
        Check check = Attribute.ToCheck();
        check = check with { Arguments = [.. properties.Select(columnOf)], Per = [.. check.Per.Select(columnOf)] };
        return CodeChecks.Bind(check, $"{record}.{Name}", onTable: true, site => Lower(site, mapper, properties), ArgumentRole.Column) with { Name = Name };
    }

    private Form Lower(CheckSite site, RowMapper<T> mapper, string[] properties)
    {
        string complaint = $"which breaks {site.Check.Name}";
        ColumnNode[] columns = [.. site.Arguments.Select(name => site.Find(name!))];
        if (Body is not null)
        {
            return new RowForm(new CSharpLowering(property => columns[Array.IndexOf(properties, property)]).Lower(Body), complaint);
        }

        if (columns.Length != mapper.Fields.Length
            || columns.Zip(mapper.Fields).Any(pair => site.Scope.Fields[pair.First.Index].Type != pair.Second.Type || (pair.First.IsNullable && !pair.Second.IsNullable)))
        {
            throw new ExpressionException($"its columns are not those of {typeof(T).Name}", "Give them the record's types and nullability.");
        }

        int[] reads = [.. columns.Select(column => column.Index), .. Enumerable.Range(0, site.Scope.Fields.Length).Where(column => site.Scope.Fields[column].Set is not null)];
        Field[] fields = Array.ConvertAll(reads, column => site.Scope.Fields[column]);
        if (OnFrame is not null)
        {
            return new WholeForm((_, batches) => OnFrame(new Frame<T>(mapper, fields, batches)) ? null : $"{site.Check.Name} does not hold", reads);
        }

        return new OpaqueForm(
            (batch, skipped, allocator) =>
            {
                Func<int, T> read = mapper.Reading(fields, Array.ConvertAll(reads, column => batch.Columns[column]));
                return CodeChecks.RowByRow(batch.RowCount, skipped, row => OnRow!(read(row)), allocator);
            },
            complaint,
            reads);
    }
}
