using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Synthesis;

/// <summary>Columns that checks tie together. Their rows are drawn, judged by the checks themselves, and drawn again where they fail.</summary>
internal sealed class Cluster
{
    private const int TriesPerRow = 100, FewestTries = 300_000, MostRounds = 3_000, SmallestRound = 512;

    private readonly Recipe recipe;
    private readonly Rule[] rowRules;
    private readonly ColumnPlan[] plans;
    private readonly KeyPlan keys;

    public Cluster(Recipe recipe, int[] columns, Rule[] rules)
    {
        (this.recipe, rowRules) = (recipe, Array.FindAll(rules, rule => rule.Form is RowForm or OpaqueForm));
        plans = ColumnPlanner.Plan(recipe, columns, rules);
        keys = new KeyPlan(recipe, plans, rules);
    }

    /// <summary>The rows on which a check on rows is false, or faults.</summary>
    public static Bitmap Failing(Rule rule, Batch batch)
    {
        Outcome outcome = rule.Form is RowForm row ? row.Evaluate(batch, Allocator.Heap) : ((OpaqueForm)rule.Form).Evaluate(batch, null, Allocator.Heap);
        return outcome.Faults.Aggregate(outcome.Flags.False(Allocator.Heap), (rows, fault) => rows.Or(fault.Rows, Allocator.Heap));
    }

    /// <summary>For each morsel, a chunk at the place of each of its columns.</summary>
    public Chunk[][] Fill(ChunkLayout layout) => keys.RemembersKeys
        ? [.. Enumerable.Range(0, layout.ChunkCount).Select(morsel => Fill(layout, morsel))]
        : Workers.Map(layout.ChunkCount, morsel => Fill(layout, morsel));

    private Chunk[] Fill(ChunkLayout layout, int morsel)
    {
        int length = layout.LengthOf(morsel), taken = 0;
        (int[] pending, int[] sources, List<Chunk[]> parts) = ([.. Enumerable.Range(0, length)], new int[length], []);
        (Tickets tickets, Dictionary<string, long> blame, long tries) = (keys.TicketsFor(layout, morsel), [], 0);
        for (int attempt = 0; pending.Length > 0; attempt++)
        {
            recipe.Cancellation.ThrowIfCancellationRequested();
            if (attempt == MostRounds || tries > TriesPerRow * length + FewestTries)
            {
                Repeat(pending, sources, taken, blame, tries);
                break;
            }

            // The last few rows are each tried many times at once.
            int copies = attempt < 3 ? 1 : Math.Max(SmallestRound / pending.Length, 1);
            int[] rows = copies == 1 ? pending : [.. pending.SelectMany(row => Enumerable.Repeat(row, copies))];
            Batch batch = Draw(new Round(morsel, layout.StartOf(morsel), rows, attempt, tickets.Deal(pending, rows)));
            Bitmap? failed = Judge(batch, blame);
            if (attempt == 0 && failed is null && !keys.RemembersKeys)
            {
                return batch.Columns;
            }

            (List<int> kept, List<int> left) = ([], []);
            for (int place = 0; place < pending.Length; place++)
            {
                int good = place * copies;
                while (good < (place + 1) * copies && (failed?[good] == true || !keys.TryAdd(batch, good, blame)))
                {
                    good++;
                }

                bool isFound = good < (place + 1) * copies;
                (isFound ? kept : left).Add(isFound ? good : pending[place]);
                sources[pending[place]] = isFound ? taken++ : 0;
            }

            parts.AddRange(kept.Count == 0 ? [] : [Each(plan => batch.Columns[plan.Column].Gather([.. kept], Allocator.Heap))]);
            (pending, tries) = ([.. left], tries + rows.Length);
        }

        return Each(plan => Chunk.Concat(parts.ConvertAll(part => part[plan.Column]), Allocator.Heap).Gather(sources, Allocator.Heap));
    }

    private Chunk[] Each(Func<ColumnPlan, Chunk> make)
    {
        var chunks = new Chunk[recipe.Scope.Fields.Length];
        Array.ForEach(plans, plan => chunks[plan.Column] = make(plan));
        return chunks;
    }

    private Batch Draw(Round round)
    {
        var batch = new Batch(round.Rows.Length, new Chunk[recipe.Scope.Fields.Length]);
        foreach (ColumnPlan plan in plans)
        {
            batch.Columns[plan.Column] = keys.Draw(plan, round) ?? plan.Draw(round, batch);
        }

        return batch;
    }

    private Bitmap? Judge(Batch batch, Dictionary<string, long> blame)
    {
        Bitmap? failed = null;
        foreach ((string title, Bitmap rows) in rowRules.Select(rule => (Recipe.TitleOf(rule), Failing(rule, batch))).Concat(plans.SelectMany(plan => plan.Unusable(batch))))
        {
            blame[title] = blame.GetValueOrDefault(title) + rows.Count();
            failed = Bitmap.Union(failed, rows.NullIfNone(), Allocator.Heap);
        }

        return failed;
    }

    /// <summary>Rows that are hard to find are used again, if nothing forbids that.</summary>
    private void Repeat(int[] pending, int[] sources, int taken, Dictionary<string, long> blame, long tries)
    {
        if (taken == 0 || keys.Any || Array.Exists(plans, plan => recipe.Given.ContainsKey(plan.Column)))
        {
            throw Recipe.Unmet(
                blame.Where(rule => rule.Value >= blame.Values.Max() / 4 && rule.Value > 0).OrderByDescending(rule => rule.Value).Select(rule => rule.Key),
                $"{Wording.Count(pending.Length, "row")} still failed after {Wording.Number(tries)} tries");
        }

        Array.ForEach(pending, row => sources[row] = row % taken);
    }
}

/// <summary>One drawing of some rows of a morsel.</summary>
/// <param name="Morsel">Its number.</param>
/// <param name="Start">Its first row.</param>
/// <param name="Rows">The rows within it, which may repeat.</param>
/// <param name="Attempt">How often they were drawn before.</param>
/// <param name="Tickets">For each, the number of its key.</param>
internal sealed record Round(int Morsel, long Start, int[] Rows, int Attempt, ulong[] Tickets);
