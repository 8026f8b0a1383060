using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>
/// Keeps a cluster's keys unique. Where a key's values can be numbered, each row has a ticket of its own, whose digits choose them;
/// so even every value of a type can be used once. Any other key is remembered, and a repeat is drawn again.
/// </summary>
internal sealed class KeyPlan
{
    private readonly Dictionary<int, (Func<ulong, ulong> Digit, ulong Total)> digits = [];
    private readonly List<(Rule Rule, int[] Columns, HashSet<string> Seen)> remembered = [];
    private readonly ulong tickets;

    public KeyPlan(Recipe recipe, ColumnPlan[] plans, Rule[] rules)
    {
        List<int[]> sure = [];
        foreach (Rule rule in rules.Where(IsKey).OrderBy(rule => rule.Needs.Length).ThenBy(rule => Array.Find(plans, plan => plan.Column == rule.Needs[0])?.Domain?.Size)
            .Where(rule => !sure.Exists(key => key.All(rule.Needs.Contains))))
        {
            ColumnPlan[] parts = Array.FindAll(plans, plan => rule.Needs.Contains(plan.Column));
            ColumnPlan[] free = Array.FindAll(parts, plan => plan is { CanBeNumbered: true } && !digits.ContainsKey(plan.Stream) && plans.All(other => other.Stream != plan.Stream || parts.Contains(other)));
            ulong total = free.DistinctBy(plan => plan.Stream).Aggregate(1UL, (product, plan) => (ulong)UInt128.Min((UInt128)product * plan.Domain!.Size!.Value, Domain.MostValues));
            bool fits = total >= (ulong)recipe.Rows, areAllFree = free.Length == parts.Length;
            if (!fits && areAllFree && !Array.Exists(free, plan => plan.MayBeNull && !rule.Per.Contains(plan.Column)))
            {
                throw Recipe.Unmet([Recipe.TitleOf(rule)], $"the other checks leave it {Wording.Count((long)total, "value")} for {Wording.Count(recipe.Rows, "row")}");
            }

            sure.Add(rule.Needs);

            // Keys that share their tickets keep their pairing, which a check on both may refuse.
            bool isBetterApart = tickets > 0 && total / 4 > (ulong)recipe.Rows && Array.Exists(rules, other => other.Form is RowForm { Reads.Length: > 1 });
            if (free.Length > 0 && (fits || areAllFree) && !isBetterApart)
            {
                Number(free, total, recipe.Varied(free[0].Column).Seed);
                Array.ForEach(free, plan => plan.MayBeNull &= !rule.Per.Contains(plan.Column));
                tickets = Math.Min(tickets == 0 ? ulong.MaxValue : tickets, Math.Max(total, (ulong)recipe.Rows));
            }
            else
            {
                remembered.Add((rule, rule.Needs, []));
            }
        }
    }

    public bool Any => tickets > 0 || RemembersKeys;

    public bool RemembersKeys => remembered.Count > 0;

    public static bool IsKey(Rule rule) => rule.Form is KeyForm or NeighbourForm { Strict: true };

    public Tickets TicketsFor(ChunkLayout layout, int morsel) => new(layout, morsel, tickets);

    /// <summary>Null if the column is in no numbered key. A ticket beyond a key's values is a null, which repeats nothing.</summary>
    public Chunk? Draw(ColumnPlan plan, Round round) => digits.TryGetValue(plan.Stream, out (Func<ulong, ulong> Digit, ulong Total) key)
        ? plan.WithNulls(plan.Domain!.At(Array.ConvertAll(round.Tickets, ticket => ticket < key.Total ? key.Digit(ticket) : 0)), round, at => round.Tickets[at] >= key.Total)
        : null;

    /// <summary>Takes a row's keys, unless one of them is taken.</summary>
    public bool TryAdd(Batch batch, int row, Dictionary<string, long> blame)
    {
        if (!RemembersKeys)
        {
            return true;
        }

        string?[] texts = [.. remembered.Select(key => key.Rule.Form.Reads.Any(column => batch.Columns[column].IsNull(row)) ? null : string.Join('\0', key.Columns.Select(column => Spelt(batch.Columns[column], row))))];
        if (Enumerable.Range(0, texts.Length).FirstOrDefault(at => texts[at] is { } text && remembered[at].Seen.Contains(text), -1) is >= 0 and var repeated)
        {
            string title = Recipe.TitleOf(remembered[repeated].Rule);
            blame[title] = blame.GetValueOrDefault(title) + 1;
            return false;
        }

        foreach ((string? text, var key) in texts.Zip(remembered).Where(pair => pair.First is not null))
        {
            key.Seen.Add(text!);
        }

        return true;
    }

    private static string Spelt(Chunk values, int row) => values.TextAt(row) ?? "\u0001";

    /// <summary>The first two tickets are the lowest key and the highest.</summary>
    private void Number(ColumnPlan[] parts, ulong total, ulong seed)
    {
        var shuffle = new Shuffle(Math.Max(total, 2) - 2, seed);
        UInt128 weight = 1;
        foreach (ColumnPlan plan in parts.DistinctBy(plan => plan.Stream).TakeWhile(_ => weight < total))
        {
            (ulong size, ulong unit) = (plan.Domain!.Size!.Value, (ulong)weight);
            digits[plan.Stream] = (ticket => (ticket == 0 ? 0 : ticket == 1 ? total - 1 : shuffle[ticket - 2] + 1) is var number && size == total ? number : number / unit % size, total);
            weight *= size;
        }

        // A key of one value has no digit to vary, and still runs out of tickets.
        Array.ForEach(parts, plan => digits.TryAdd(plan.Stream, (ticket => ticket % plan.Domain!.Size!.Value, total)));
    }
}
