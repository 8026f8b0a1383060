using TypedFrames.Contracts;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>Lowers each of the forms that a check can have.</summary>
/// <param name="table">The table.</param>
/// <param name="referred">The table that each foreign key refers to, if it is in the same engine.</param>
internal sealed class CheckLowering(BoundTable table, IReadOnlyDictionary<PlannedCheck, BoundTable> referred)
{
    private readonly Lowerer lowerer = table.Lowerer;

    /// <summary>Whether the catalog settles a check, with no row read.</summary>
    public static bool IsOnShape(PlannedCheck check) => check.Rule is { } rule ? rule.Form is ShapeForm : check.Name is not (PlannedCheck.Type or PlannedCheck.NotNull);

    /// <summary>The checks that the engine can run, and the others with their reasons.</summary>
    public (List<EngineCheck> Lowered, Dictionary<PlannedCheck, string> Refused) Lower(IEnumerable<PlannedCheck> checks)
    {
        (List<EngineCheck> lowered, Dictionary<PlannedCheck, string> refused) = ([], []);
        foreach (PlannedCheck check in checks.Where(check => !IsOnShape(check)))
        {
            try
            {
                lowered.Add(Lower(check));
            }
            catch (NotInSqlException refusal)
            {
                refused.Add(check, refusal.Message);
            }
        }

        return (lowered, refused);
    }

    private static Value Breaking(Value holds, Sql isChecked) => Operators.Test(Sql.And(Sql.Not(holds.Sql), isChecked), holds.UsedWhere(isChecked));

    private EngineCheck Lower(PlannedCheck check) => check.Rule?.Form switch
    {
        null when check.Name == PlannedCheck.Type => new RowCheck(check, table, scope => Operators.Test(scope[check.Reads[0]].Fails) with { Hazards = scope[check.Reads[0]].Doubts }),
        null => new RowCheck(check, table, scope => Operators.Test(Sql.And(scope[check.Reads[0]].Value.IsNull, Sql.Unless(scope[check.Reads[0]].Fails)))),
        RowForm form => new RowCheck(check, table, scope => Breaking(lowerer.Lower(form.Condition, column => scope[column].Value), scope.IsSound(form.Reads))),
        KeyForm => new KeyCheck(check, table),
        AggregateForm form => new AggregateCheck(check, form, table),
        ReferenceForm => OnWholeRows(check, (scope, _) => Dangles(check, scope)),
        TwoPassForm form => OnWholeRows(check, (scope, isThere) => new Ranks(lowerer, new GroupKeys(table, scope, check.Rule)).IsOutlier(
            table.Relation, Sql.Share(Sql.When(Sql.And(isThere, scope.IsSound(check.Rule.Needs)), lowerer.Casts.Nearest(scope[form.Column].Value).Sql)), form.Limit)),
        NeighbourForm => throw new NotInSqlException("its rows have no order"),
        _ => throw new NotInSqlException("it is C#"),
    };

    /// <summary>A check that takes a join or a window, and so cannot stand inside a lambda.</summary>
    private RowCheck OnWholeRows(PlannedCheck check, Func<CellScope, Sql, Value> breaks)
    {
        (CellScope scope, Sql isThere) = table.Reach(check.Scope.Path);
        Value lowered = breaks(scope, isThere);
        return new RowCheck(check, table, _ => lowered);
    }

    /// <summary>The other table's keys are brought to the types of the columns that refer. One that those cannot hold matches nothing.</summary>
    private Value Dangles(PlannedCheck check, CellScope scope)
    {
        BoundTable other = referred.GetValueOrDefault(check) ?? throw new NotInSqlException("the table that it refers to is elsewhere");
        Value[] own = Array.ConvertAll(check.Reads, column => scope[column].Value);
        Value[] theirs = [.. own.Select((value, at) => lowerer.Decimals.Rescale(
            lowerer.Conversions.Convert(other.Top[at].Value, value.Type == ColumnType.AnyDecimal ? ColumnType.Decimal(38, value.Scale) : value.Type), value.Scale))];
        Query keys = other.Relation.Select().GroupedBy(theirs.Select(lowerer.Cells.Key));
        Sql isThere = Sql.And(own.Select(value => value.IsPresent));
        Sql found = Sql.Lookup(keys.Build(), 1, key => Sql.And(own.Select(Sql (value, at) => $"{lowerer.Cells.Key(value)} = {key(at)}")))[0];
        Value dangles = Operators.Test(Sql.And(isThere, $"{found} IS NULL"));

        Hazard[] doubts = [.. theirs.SelectMany((value, at) => value.Hazards.Where(hazard => hazard.IsDoubt).Concat(other.Top[at].Doubts))];
        Query doubted = other.Relation.Select();
        doubted.Add(Sql.CountOf(Sql.Or(doubts.Select(doubt => doubt.Rows))));
        return doubts.Length == 0 ? dangles : dangles.Doubting($"in the other table, {doubts[0].Reason}", $"({dangles.Sql} AND ({doubted.Build()}) > 0)");
    }
}
