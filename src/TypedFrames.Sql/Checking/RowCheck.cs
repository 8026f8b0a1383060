using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>A check that judges each row, and so is counted in the shared scan.</summary>
internal sealed class RowCheck : EngineCheck
{
    private readonly BoundTable table;
    private readonly Hazard[] doubts;
    private readonly (GroupKeys Keys, Sql IsThere)? groups;
    private ColumnType[] types = [];
    private int exampleCount;

    /// <param name="check">The check.</param>
    /// <param name="table">The table.</param>
    /// <param name="breaks">True where a row, or a field or an item of it, fails. It has the faults that fail it too, and the doubts.</param>
    public RowCheck(PlannedCheck check, BoundTable table, Func<CellScope, Value> breaks)
        : base(check)
    {
        var lowered = new Dictionary<CellScope, Value>();
        Value Breaks(CellScope scope) => lowered[scope] = lowered.GetValueOrDefault(scope) ?? breaks(scope);
        Sql Fails(CellScope scope) => Sql.Or(Breaks(scope).Sql, Breaks(scope).Faults);
        int[] path = check.Scope.Path;
        (this.table, FailingRows) = (table, table.Any(path, Fails) is var fails && fails == Sql.False ? fails : Sql.Share(fails));
        doubts = [.. lowered.Values.SelectMany(value => value.Hazards).Where(hazard => hazard.IsDoubt).Select(hazard => hazard.Reason).Distinct().ToArray().Select(reason => new Hazard(
            reason, table.Any(path, scope => Sql.Or(Breaks(scope).Hazards.Where(hazard => hazard.IsDoubt && hazard.Reason == reason).Select(hazard => hazard.Rows))), IsDoubt: true))];
        Example = table.Examples.Of(table.First(path, scope =>
        {
            types = Array.ConvertAll(check.Reads, column => scope[column].Own);
            Sql seen = Databases.Examples.Seen(table.Dialect, Reason(Breaks(scope)), check.Reads.Select(column => scope[column]));
            return path.Length == 0 ? seen : Sql.When(Fails(scope), seen);
        }));
        groups = check.Rule is { Per.Length: > 0 } rule && table.Reach(path) is var (fields, isThere) ? (new GroupKeys(table, fields, rule), isThere) : null;
    }

    public override Sql FailingRows { get; }

    /// <summary>A row that fails, as <see cref="Databases.Examples"/> reads it.</summary>
    public Sql Example { get; }

    public override Action<Row>? Join(Query scan, CheckContext? context)
    {
        Action<Row> readDoubts = CountDoubts(scan, doubts);
        if (FailingRows == Sql.False)
        {
            return readDoubts;
        }

        int count = scan.Add(Sql.CountOf(FailingRows), Check.Title);

        // Keeping examples costs something on every row, which is not worth it for the many checks that every column has.
        int? first = context is { MaxExamples: > 0 } && Check.Rule is not null && table.Dialect.FirstTexts(FailingRows, Example, table.Examples.Order(Example), context.MaxExamples) is { } texts ? scan.Add(texts) : null;
        return row =>
        {
            readDoubts(row);
            Failures = row.Count(count);
            TakeExamples(first is { } place ? row.Texts(place) : []);
        };
    }

    public bool LacksExamples(int wanted) => exampleCount < Math.Min(Failures, wanted);

    public void TakeExamples(string?[] examples) => (Examples, exampleCount) = (table.Examples.Read(Check, types, examples), examples.Length);

    /// <summary>A check per group passes only if each group is within the tolerance.</summary>
    public override async ValueTask FinishAsync(CheckContext context)
    {
        if (groups is not var (keys, isThere) || Failures == 0)
        {
            return;
        }

        Query counts = table.Relation.Select().GroupedBy(keys.Keys);
        (Sql rows, Sql failures) = (Query.Column(counts.Add($"count(*)")), Query.Column(counts.Add(Sql.CountOf(FailingRows))));
        counts.Where = isThere;
        Query worst = counts.Then();
        (int[] places, Func<Row, string> label) = (worst.AddAll([rows, failures]), keys.Label(worst));
        worst.Where = $"{table.Dialect.AsDouble(failures)} / {rows} > {table.Lowerer.Floats.Constant(Check.Tolerance).Sql}";
        (worst.Order, worst.Limit) = (keys.Columns, 1);
        Verdict = new Verdict(1, [.. (await context.Session.RowsAsync(worst.Build(), context.Job).ConfigureAwait(false))
            .Select(group => ((string?)null, $"{Wording.Number(group.Count(places[1]))} of {Wording.Count(group.Count(places[0]), "row")}{label(group)}"))]);
    }

    private Sql Reason(Value breaks) => Array.FindAll(breaks.Hazards, hazard => !hazard.IsDoubt) is [_, ..] faults
        ? $"CASE {Sql.Join(" ", faults.Select(Sql (fault) => $"WHEN {fault.Rows} THEN {table.Dialect.Text(fault.Reason)}"))} END"
        : table.Lowerer.Null(ColumnType.String).Sql;
}
