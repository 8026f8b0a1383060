using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>Prints the queries that would count a contract's failures, without those that fetch examples.</summary>
internal static class ValidationScript
{
    public static string Print(FrameContract contract, TableName name, Dialect dialect)
    {
        BoundTable table = AsDeclared(contract, name, dialect);
        PlannedCheck[] planned = PlannedCheck.Of(contract);
        Dictionary<PlannedCheck, BoundTable> referred = planned.Where(check => check.Rule?.Form is ReferenceForm).ToDictionary(check => check, check => Referred(check, name, dialect));
        (List<EngineCheck> checks, Dictionary<PlannedCheck, string> refused) = new CheckLowering(table, referred).Lower(planned);
        IEnumerable<Sql> queries = SharedScan.Of(table, [.. checks], context: null).Select(scan => scan.Query).Concat(checks.Select(check => check.Print()).OfType<Sql>());

        // Spark fills in a ${name} even in a comment.
        IEnumerable<string> comments = refused.Select(check => Wording.Printable($"-- {check.Key.Title} is left out, since {check.Value}.").Replace("${", "$ {", StringComparison.Ordinal));
        return string.Join("\n\n", comments.Concat(queries.Select(query => Statement.Print(query, dialect) + ";")));
    }

    private static BoundTable AsDeclared(FrameContract contract, TableName name, Dialect dialect)
    {
        var shape = new StoredShape(contract.Scope.Names, Array.ConvertAll(contract.Scope.Fields, field => dialect.Storing(field.Type)), []);
        var relation = new Relation(dialect, name.ToString(), name.In(dialect), shape, new Job(null, isAsync: false, CancellationToken.None));
        return new BoundTable(relation, contract, new ColumnBinding(contract, relation.Names));
    }

    /// <summary>The other table is taken to be in the same schema, with the types of the columns that refer to it.</summary>
    private static BoundTable Referred(PlannedCheck check, TableName own, Dialect dialect)
    {
        var form = (ReferenceForm)check.Rule!.Form;
        ColumnSpec[] targets = [.. form.Targets.Zip(check.Reads, (target, column) => new ColumnSpec(new Field(target, check.Scope.Fields[column].Type)))];
        return AsDeclared(new FrameContract(new ContractSpec(form.Table) { Columns = targets }), new TableName([.. own.Parts[..^1], form.Table]), dialect);
    }
}
