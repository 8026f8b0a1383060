using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Statistics;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>A statistic of the table or of each group. The engine sums up, and the client words the figures as it does its own.</summary>
internal sealed class AggregateCheck : EngineCheck
{
    private readonly BoundTable table;
    private readonly AggregateForm form;
    private readonly GroupKeys groups;
    private readonly Value[] samples;
    private readonly Sql counts;

    public AggregateCheck(PlannedCheck check, AggregateForm form, BoundTable table)
        : base(check)
    {
        (CellScope scope, Sql isThere) = table.Reach(check.Scope.Path);
        (this.table, this.form, groups) = (table, form, new GroupKeys(table, scope, check.Rule!));
        samples = Array.ConvertAll(form.Samples, sample => table.Lowerer.Lower(sample, column => scope[column].Value).Shared());
        counts = Sql.And(isThere, scope.IsSound(check.Rule!.Needs));
    }

    // A sort or a set of its own would slow every other check down.
    private bool JoinsScan => groups.Keys.Length == 0 && form.Statistic is not (Statistic.Quantile or Statistic.DistinctCount);

    public override Action<Row>? Join(Query scan, CheckContext? context) => JoinsScan ? Whole(scan, context) : null;

    public override Sql? Print() => JoinsScan ? null : Summaries().Query.Build(isTitled: true);

    public override async ValueTask FinishAsync(CheckContext context)
    {
        if (groups.Keys.Length > 0)
        {
            await JudgeGroupsAsync(context).ConfigureAwait(false);
        }
        else if (!JoinsScan)
        {
            Query query = table.Relation.Select();
            Whole(query, context)(await context.Session.RowAsync(query.Build(), context.Job).ConfigureAwait(false));
        }
    }

    private SampleFigures[] Figures(Query query, Sql rows) =>
        Array.ConvertAll(samples, sample => new SampleFigures(query, Check.Title, form.Statistic, sample, rows, table.Lowerer, new Ranks(table.Lowerer, groups)));

    private Action<Row> Whole(Query query, CheckContext? context)
    {
        SampleFigures[] figures = Figures(query, counts);
        Action<Row> readDoubts = CountDoubts(query, figures.SelectMany(sample => sample.Doubts));
        return row =>
        {
            readDoubts(row);
            Verdict = new Verdict(1, []);
            Judge(figures, row, "", context!);
        };
    }

    private (Query Query, SampleFigures[] Figures) Summaries()
    {
        Query query = table.Relation.Select().GroupedBy(groups.Keys);
        query.Where = groups.Keys.Length == 0 ? Sql.True : counts;
        return (query, Figures(query, counts));
    }

    private void Judge(SampleFigures[] figures, Row row, string group, CheckContext context)
    {
        Figure? figure = form.Statistic is Statistic.Quantile ? figures[0].ReadQuantile(row) : form.Statistic.Of(Array.ConvertAll(figures, sample => sample.Read(row)), context.Now);
        if (FigureVerdict.Problem(form, figure, group) is { } problem && Failures++ < context.MaxExamples)
        {
            Examples = new ExampleRun([(-1, -1)], null, _ => problem, Examples);
        }
    }

    /// <summary>The engine counts the groups that fail, and sends the first few. It has no Student's distribution, so for a t-test it sends a row for every group.</summary>
    private async ValueTask JudgeGroupsAsync(CheckContext context)
    {
        (Query summaries, SampleFigures[] figures) = Summaries();
        Hazard[] doubts = [.. figures.SelectMany(sample => sample.Doubts).Select(doubt => doubt with { Rows = $"({Query.Column(summaries.Add(Sql.CountOf(doubt.Rows)))} > 0)" })];
        Value fails = form.Statistic is Statistic.TTest ? Operators.Test(Sql.True) : figures[0].IsOutside(form.Least, form.Greatest, context.Now);
        Query totals = summaries.Then();
        (int subjects, int failing, Action<Row> readDoubts) = (totals.Add($"count(*)"), totals.Add(Sql.CountOf(fails.Sql)), CountDoubts(totals, [.. doubts, .. fails.Hazards.Select(hazard => hazard with { IsDoubt = true })]));
        Row total = await context.Session.RowAsync(totals.Build(), context.Job).ConfigureAwait(false);
        readDoubts(total);
        Verdict = new Verdict(total.Count(subjects), []);
        if (total.Count(failing) == 0 || Doubt is not null)
        {
            return;
        }

        // The figures keep their places; the keys, which may be of any type, give way to their texts.
        Query shown = summaries.Then();
        shown.AddAll(Enumerable.Range(0, summaries.ColumnCount).Select(at => at < groups.Keys.Length ? Sql.True : Query.Column(at)));
        Func<Row, string> label = groups.Label(shown);
        (shown.Where, shown.Order, shown.Limit) = (fails.Sql, groups.Columns, fails.Sql == Sql.True ? null : context.MaxExamples);
        await foreach (Batch batch in context.Session.ReadAsync(shown.Build(), context.Job).ConfigureAwait(false))
        {
            foreach (Row row in Enumerable.Range(0, batch.RowCount).Select(place => new Row(batch, place)))
            {
                Judge(figures, row, label(row), context);
            }
        }

        Failures = fails.Sql == Sql.True ? Failures : total.Count(failing);
    }
}
