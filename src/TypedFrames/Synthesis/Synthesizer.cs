using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Repair.Models;
using TypedFrames.Statistics;
using TypedFrames.Validation;

namespace TypedFrames.Synthesis;

/// <summary>Makes a table, and hands it over only once the real validation has agreed.</summary>
internal sealed class Synthesizer
{
    private const int MembersOfASet = 2;

    private readonly FrameContract declared;
    private readonly FrameGenerateOptions options;
    private readonly int rows, seed;

    public Synthesizer(FrameContract contract, int rows, int seed, FrameGenerateOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        (declared, this.rows, this.seed, this.options) = (Arguments.Given(contract), rows, seed, options);
    }

    /// <summary>A small table is cheap to try again, and is the likeliest to miss a statistic by chance.</summary>
    private int Attempts => Math.Clamp(200_000 / Math.Max(rows, 1), 4, 60);

    /// <summary>The number of rows that a contract allows and that is nearest to the one wanted.</summary>
    public static int RowsNear(FrameContract contract, int wanted) => contract.Rules.Where(CountsRows).Select(rule => (AggregateForm)rule.Form)
        .Aggregate(wanted, (rows, form) => int.CreateSaturating(Math.Max(Math.Min(rows, form.Greatest?.Real ?? rows), form.Least?.Real ?? 0)));

    public async ValueTask<Frame> RunAsync(Job job)
    {
        Workers.KeepTo(job);
        FrameContract contract = WithSetsNamed();
        var recipe = new Recipe(contract.Scope, contract.Rules, rows, SplitMix.Mix((ulong)seed))
        {
            NullRate = options.NullRate,
            Now = (options.TimeProvider ?? TimeProvider.System).GetUtcNow(),
            Cancellation = job.Cancellation,
            Given = await BindGivenAsync(contract, job).ConfigureAwait(false),
            Parents = await ReadParentsAsync(contract, job).ConfigureAwait(false),
        };
        PlannedCheck? target = options.Break is { } name ? Breaker.Find(contract, name) : null;
        FrameSet parents = recipe.Parents.Count == 0 ? new FrameSet() : options.Related!;
        var judging = new FrameValidationOptions { MaxExamples = 1, Related = parents, TimeProvider = options.TimeProvider, MaxThreads = options.MaxThreads };
        async ValueTask<CheckResult[]> FailuresAsync(Frame frame) =>
            [.. (await Verbs.ValidateAsync(contract, frame, judging, job.Quiet()).ConfigureAwait(false)).Checks.Where(check => !check.Passed)];

        FrameException? unmet = null;
        for (int attempt = 0; ; attempt++)
        {
            // Steering may be what makes it impossible, so one attempt in four is left to chance.
            Recipe tried = (attempt % 4 == 2 ? recipe with { Steered = [] } : recipe).Varied(attempt) with { SkipsEdges = attempt % 4 >= 2 };
            Frame frame;
            try
            {
                frame = TableMaker.Make(tried);
            }
            catch (FrameException refusal) when (refusal.Code == ErrorCodes.Unsatisfiable && (unmet is null || tried.Steered.Count > 0) && attempt + 1 < Attempts)
            {
                unmet = tried.Steered.Count > 0 ? unmet : refusal;
                continue;
            }

            CheckResult[] failed = await FailuresAsync(frame).ConfigureAwait(false);
            if (failed.All(check => check.Check == target))
            {
                return failed.Length > 0 || target is null ? frame : await Breaker.BreakAsync(frame, target, tried, FailuresAsync).ConfigureAwait(false);
            }

            failed = [.. failed.Where(check => check.Check != target).OrderBy(check => !CountsRows(check.Check.Rule))];
            if (attempt + 1 == Attempts || CountsRows(failed[0].Check.Rule))
            {
                string how = failed[0] is { Check.IsOnRows: false, Examples: [var example, ..] } ? example.Message : $"it had {Wording.Count(failed[0].Failures, "failure")}";
                throw Recipe.Unmet([failed[0].Check.Title], $"in the last of {Wording.Count(attempt + 1, "attempt")}, {how}");
            }

            Rule[] missed = [.. failed.Select(check => check.Check.Rule).OfType<Rule>()];
            HashSet<ColumnNode> narrowed = [.. recipe.Narrowed];
            narrowed.SymmetricExceptWith(missed.Intersect(tried.Steered).Select(rule => rule.Site.Subject).OfType<ColumnNode>());
            recipe = recipe with { Steered = [.. recipe.Steered.Union(missed)], Narrowed = narrowed };
        }
    }

    private static bool CountsRows(Rule? rule) => rule is { Form: AggregateForm { Statistic: Statistic.RowCount }, Per: [], Site.Scope.Path: [] };

    /// <summary>A set of columns gets those that are given, or else a few whose names fit it.</summary>
    private FrameContract WithSetsNamed()
    {
        string[] given = [.. options.Given?.ColumnNames.Where(name => !declared.Scope.Has(name)) ?? []];
        IEnumerable<string> Members(string pattern) => given.Length > 0 ? given : Language.Of([(pattern, true)], 1, int.MaxValue, MembersOfASet).Shortest(MembersOfASet);
        string[] patterns = [.. declared.Spec.Columns.Select(column => column.Pattern).OfType<string>()];
        return patterns.Length == 0 ? declared : ColumnSets.Expand(declared, patterns.SelectMany(Members).Distinct().Except(declared.Scope.Names));
    }

    private async ValueTask<Dictionary<int, ColumnData>> BindGivenAsync(FrameContract contract, Job job)
    {
        if (options.Given is not { } given)
        {
            return [];
        }

        if (given.RowCount != rows)
        {
            throw new FrameException(ErrorCodes.Usage, $"The given columns have {Wording.Count(given.RowCount, "row")}, and {Wording.Number(rows)} are asked for.", "Ask for as many as they have.");
        }

        int[] places = [.. given.ColumnNames.Select(name => ContractNormaliser.Find(contract.Spec, name)).Order()];
        FrameContract types = contract.Pick([.. places.Select(place => contract.Scope.Names[place])]);
        Frame typed = await Verbs.ReadAsync(types, Verbs.Untyped, given, new FrameValidationOptions { Depth = ValidationDepth.Off }, job.Quiet()).ConfigureAwait(false);
        return places.Zip(Selection.Of([.. Enumerable.Range(0, rows)]).Apply(typed).GetColumns()).ToDictionary();
    }

    private async ValueTask<Dictionary<Rule, Chunk[]>> ReadParentsAsync(FrameContract contract, Job job)
    {
        Dictionary<Rule, Chunk[]> parents = [];
        foreach (Rule rule in contract.Rules.Where(rule => rule.Form is ReferenceForm key && options.Related?.Has(key.Table) == true))
        {
            Field[] own = Array.ConvertAll(rule.Form.Reads, column => rule.Site.Scope.Fields[column]);
            (FrameSource source, FrameContract targets) = await options.Related!.ReferredAgainAsync((ReferenceForm)rule.Form, own, job).ConfigureAwait(false);
            using ValidationRun run = await Verbs.StartKeepingAsync(targets, source, null, RunMode.Split, job.Quiet()).ConfigureAwait(false);
            List<Batch> batches = await Verbs.ValuesAsync(run)
                .Select(batch => batch with { Columns = [.. batch.Columns.Zip(own, (part, field) => Conversion.Convert(part, field.Type, Allocator.Heap).Values)] }).ToListAsync().ConfigureAwait(false);
            Frame keys = new Frame([.. own.Select(field => new Field(field.Name, field.Type))], batches).DropNulls().Distinct();
            parents.Add(rule, Array.ConvertAll(keys.GetColumns(), TableMaker.Whole));
        }

        return parents;
    }
}
