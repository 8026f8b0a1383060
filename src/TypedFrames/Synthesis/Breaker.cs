using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Statistics;
using TypedFrames.Validation;

namespace TypedFrames.Synthesis;

/// <summary>Damages a valid table in one way after another, until validation finds that one check fails and no other.</summary>
internal sealed class Breaker(Frame valid, PlannedCheck target, Recipe recipe)
{
    private const int Attempts = 6;

    // Just enough to be beyond the tolerance.
    private readonly int count = (int)Math.Min(recipe.Rows, Math.Floor(target.Tolerance * recipe.Rows) + 1);

    private int Column => target.Needs[0];

    public static PlannedCheck Find(FrameContract contract, string name)
    {
        PlannedCheck[] all = PlannedCheck.Of(contract);
        return (Array.FindAll(all, check => check.Title == name) is [_, ..] titled ? titled : Array.FindAll(all, check => check.Name == name)) switch
        {
            [var only] => only,
            [] => throw new FrameException(ErrorCodes.Usage, $"{contract.Name} has no check {Wording.Quote(name)}.", NameMatching.Suggest(name, [.. all.Select(check => check.Title)], "checks")),
            var several => throw new FrameException(
                ErrorCodes.Usage, $"{contract.Name} has {several.Length} checks named {Wording.Quote(name)}.", $"Put its column first, as in {Wording.Quote(several[0].Title)}, or give it a name of its own."),
        };
    }

    public static async ValueTask<Frame> BreakAsync(Frame valid, PlannedCheck target, Recipe recipe, Func<Frame, ValueTask<CheckResult[]>> judge)
    {
        string[] alsoBroken = [];
        foreach (Frame damaged in Enumerable.Range(0, Attempts).SelectMany(attempt => new Breaker(valid, target, recipe.Varied(attempt) with { SkipsEdges = attempt > 0 }).Damaged()))
        {
            CheckResult[] failed = await judge(damaged).ConfigureAwait(false);
            if (failed is [var only] && only.Check == target)
            {
                return damaged;
            }

            alsoBroken = Array.Exists(failed, check => check.Check == target) ? [.. failed.Where(check => check.Check != target).Select(check => Wording.Quote(check.Check.Title))] : alsoBroken;
        }

        throw new FrameException(
            ErrorCodes.Unsatisfiable,
            Wording.Printable($"No data was found that breaks {Wording.Quote(target.Title)} alone{(alsoBroken.Length > 0 ? $": what broke it also broke {string.Join(" and ", alsoBroken)}" : "")}."),
            "Another check may imply it, or it may need more rows, or the table that it refers to.");
    }

    /// <summary>Conditions that each make this one false, the simplest first.</summary>
    private static IEnumerable<Node> Opposites(Node condition) => condition switch
    {
        CallNode { Op: Op.Between, Operands: [var x, var low, var high] } => [Nodes.Call(Op.Less, x, low), Nodes.Call(Op.Greater, x, high)],
        CallNode { Op: Op.And or Op.EagerAnd } both => both.Operands.SelectMany(Opposites),
        _ => [Nodes.Not(condition)],
    };

    private static Frame With(Frame frame, int column, Func<ColumnData, ColumnData> change) => Frame.Of(frame.Layout, frame.GetColumns().Select((data, at) => at == column ? change(data) : data));

    private static ColumnData AsText(ColumnData column) => ColumnData.Make(new Field(column.Name, ColumnType.String), column.Layout, chunk => Conversion.AsText(column.Chunks[chunk], Allocator.Heap));

    private static ColumnData Filled(string name, ChunkLayout layout) =>
        ColumnData.Make(new Field(name, ColumnType.String), layout, chunk => TextChunk.Repeat("invalid!"u8, layout.LengthOf(chunk), Allocator.Heap));

    private IEnumerable<Frame> Damaged() => target.Rule?.Form switch
    {
        _ when recipe.Rows == 0 && target.IsOnRows => [],
        null when target.Name == PlannedCheck.Present => [Frame.Of(valid.Layout, valid.GetColumns().Where((_, at) => at != Column))],
        null when target.Name == PlannedCheck.Extra => [Frame.Of(valid.Layout, [.. valid.GetColumns(), Filled("unexpected column", valid.Layout)])],
        null when target.Name == PlannedCheck.Type => Spliced(With(valid, Column, AsText), (rows, _) => [With(rows, Column, own => Filled(own.Name, own.Layout))]),
        null when target.Name == PlannedCheck.NotNull && target.Scope.Path is [] => Spliced(valid, (rows, _) => [With(rows, Column, own => ColumnData.Nulls(own.Field, own.Layout))]),
        ShapeForm => [Frame.Of(valid.Layout, valid.GetColumns().Reverse()), .. target.Needs.Select(column => With(valid, column, AsText))],
        KeyForm => Spliced(valid, (rows, start) => Replacing(rows, Selection.Of([.. Enumerable.Repeat(start == 0 ? Math.Min(count, recipe.Rows - 1) : start - 1, count)]).Apply(valid))),
        NeighbourForm => [Selection.Of([.. Enumerable.Range(0, recipe.Rows).Reverse()]).Apply(valid), .. Replacing(valid, Selection.Of([.. Enumerable.Range(0, recipe.Rows).Reverse()]).Apply(valid))],
        AggregateForm or WholeForm => Demands().SelectMany(demand => Remade(demand, 0, recipe.Rows)),
        null when target.Name == PlannedCheck.Fields => [],
        _ => Demands().SelectMany(demand => Spliced(valid, (rows, start) => Remade(demand, start, count).SelectMany(made => Replacing(rows, made)))),
    };

    /// <summary>What may stand in the check's place, so that rows which meet it break the check.</summary>
    private IEnumerable<Form?> Demands()
    {
        ColumnNode[] columns = Array.ConvertAll(target.Reads, column => target.Scope.Columns[column]);
        static RowForm Sure(Node test) => new(Nodes.OrFalse(test), "");
        IEnumerable<Node> Beyond(Literal? low, Literal? high) =>
            from end in new[] { (Op: Op.Less, Bound: low), (Op: Op.Greater, Bound: high) }
            from column in columns.Take(1)
            where end.Bound is not null && column.Type.Is(TypeFamilies.Ordered) && ValueRange.Whole(column.Type.Kind).Holds(end.Bound.Value with { Exact = Math.Round(end.Bound.Value.Exact) })
            select Nodes.Call(end.Op, column, Nodes.Constant(column.Type, end.Bound!.Value with { Exact = Math.Round(end.Bound.Value.Exact) }));

        return target.Rule?.Form switch
        {
            RowForm row => Opposites(row.Condition).Select(Sure),
            OpaqueForm opaque => [opaque with { Evaluate = (batch, _, _) => new Outcome(new BoolChunk(Cluster.Failing(target.Rule, batch))) }],
            null or AggregateForm { Statistic: Statistic.NullRate } => [Sure(Nodes.Call(Op.IsNull, columns[0]))],
            AggregateForm { Statistic: Statistic.DistinctCount or Statistic.Deviation } spread => [null, spread with { Statistic = new Statistic.DistinctCount(), Least = null, Greatest = new Literal(1, 1) }],
            AggregateForm statistic when Steering.BoundsOf(statistic, recipe with { Now = statistic.Statistic is Statistic.Age ? recipe.Now.AddTicks(-(long)statistic.Greatest!.Value.Exact) : recipe.Now }) is var (low, high) =>
                [null, .. Beyond(low, high).Select(Sure)],
            _ => [null, .. Beyond(ColumnLimits.LiteralOf(-1e8), ColumnLimits.LiteralOf(1e8)).Select(Sure)],
        };
    }

    /// <summary>Rows that are made with another demand in the check's place, if there are any.</summary>
    private IEnumerable<Frame> Remade(Form? demand, int start, int rows)
    {
        try
        {
            Selection same = Selection.Of([.. Enumerable.Range(start, rows)]);
            return [TableMaker.Make(recipe with
            {
                Rows = rows,
                Steered = target.IsOnRows ? [] : recipe.Steered,

                // Values that are only just wrong leave the statistics as they were.
                Pinned = recipe.SkipsEdges && target is { IsOnRows: true, Reads: [var only], Scope.Path: [] } ? only : null,
                Rules = [.. recipe.Rules.Where(rule => rule != target.Rule), .. demand is null ? [] : new[] { new Rule(target.Rule?.Site ?? new CheckSite(TextRules.Named(target.Name, ""), null, target.Scope), demand) }],
                Given = recipe.Given.ToDictionary(given => given.Key, given => same.Apply(given.Value)),
            })];
        }
        catch (FrameException unmet) when (unmet.Code == ErrorCodes.Unsatisfiable)
        {
            return [];
        }
    }

    /// <summary>Some rows with only the check's columns from others, and then the others whole, for when more checks tie those columns.</summary>
    private Frame[] Replacing(Frame rows, Frame others) => [Frame.Of(rows.Layout, rows.GetColumns().Select((own, at) => target.Needs.Contains(at) ? others.GetColumns()[at] : own)), others];

    /// <summary>The table with a few rows changed: anywhere, or at either end, where an order may survive it.</summary>
    private IEnumerable<Frame> Spliced(Frame table, Func<Frame, int, IEnumerable<Frame>> change) =>
        from start in new[] { (int)(recipe.Seed % (ulong)(recipe.Rows - count + 1)), 0, recipe.Rows - count }.Distinct()
        from changed in change(Selection.Of([.. Enumerable.Range(start, count)]).Apply(table), start)
        select table.Take(start).Concat(changed, table.Skip(start + count));
}
