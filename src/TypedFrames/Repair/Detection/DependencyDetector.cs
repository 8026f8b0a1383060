using TypedFrames.Foundation;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds cells that contradict what the other rows with the same key say, or that lack what those supply.</summary>
internal static class DependencyDetector
{
    private const int MostKeysPerColumn = 4;
    private const int MostWitnesses = 8;
    private const int MostSoundGroupsKept = 1000;

    /// <summary>Applies each lesson as it is learned, since a mended column is a better key for the next.</summary>
    public static void Teach(WorkingTable table, CancellationToken cancellation)
    {
        int[][] tallies = [.. table.Columns.Select(column => new int[column.Values.Length])];
        List<Dependence>[] found = [.. Enumerable.Range(0, table.Columns.Count).Select(key =>
        {
            cancellation.ThrowIfCancellationRequested();
            return DependencySearch.Find(table.Columns, key, tallies);
        })];

        // The key that determines most is likeliest to name the thing that a row is about. Of equals, the one with fewer values has fewer slips.
        int[] keysTried = new int[found.Length], strengths = Array.ConvertAll(found, dependents => dependents.Count(dependence => dependence.IsStrong));
        int[] keys = [.. Enumerable.Range(0, found.Length).Where(key => strengths[key] > 0).OrderByDescending(key => strengths[key]).ThenBy(key => table.Columns[key].Values.Length)];
        foreach (int key in keys)
        {
            cancellation.ThrowIfCancellationRequested();
            TeachKey(table, key, [.. found[key].OrderByDescending(dependence => dependence.Gain)], keysTried);
        }
    }

    private static void TeachKey(WorkingTable table, int key, Dependence[] dependents, int[] keysTried)
    {
        Dependence[] strong = Array.FindAll(dependents, dependence => dependence.IsStrong);

        // Where one value fills nearly all of a column there is little to gain, so the key must have proved itself on others.
        Dependence[] firm = Array.FindAll(dependents, dependence => keysTried[dependence.Column] < MostKeysPerColumn
            && (dependence.IsStrong || (strong.Length > 1 && dependence is { Agreement: >= 0.9, MinorityAgreement: >= 0.9 })));
        if (firm.Length == 0)
        {
            return;
        }

        var groups = new KeyGroups(table.Columns[key]);
        Dictionary<int, Ballot> ballots = [];
        Ballot BallotOn(Dependence dependence) => ballots.TryGetValue(dependence.Column, out Ballot? held) ? held : ballots[dependence.Column] = new Ballot(groups, table.Columns[dependence.Column]);
        Dependence[] reported = Reported(dependents, groups.Key, table.Around(key), BallotOn);
        HashSet<int>? misfiled = null;
        foreach (Dependence dependence in firm.Union(reported))
        {
            Ballot ballot = BallotOn(dependence);
            if (reported.Contains(dependence))
            {
                keysTried[dependence.Column] = MostKeysPerColumn;
                table.Apply(Lesson(ballot, (vote, _) => vote.For > 0, vote => 0.5 + 0.45 * (vote.For - vote.RunnerUp) / (vote.Cast + 1)));
                continue;
            }

            keysTried[dependence.Column]++;
            if (ballot.HasBreaches && !ballot.AllowsSeveral && !ballot.IsExplainedBy(table.Around(dependence.Column)))
            {
                misfiled ??= Misfiled([.. strong.Take(MostWitnesses).Select(BallotOn)]);
                table.Apply(Lesson(ballot, (vote, code) => vote.IsSettled(ballot.SlipRate) && !misfiled.Contains(code), vote => 0.5 + 0.49 * dependence.Agreement * (vote.For - vote.Against) / (vote.Cast + 1)));
            }
        }
    }

    /// <summary>
    /// The columns on which several sources report for each key. There even a narrow lead counts, but only if the
    /// sources nearly agree on one column, which shows that they speak of one thing.
    /// </summary>
    private static Dependence[] Reported(Dependence[] dependents, CodedColumn key, CodedColumn[] others, Func<Dependence, Ballot> ballotOn)
    {
        Dependence[] specific = [.. dependents.Where(dependence => dependence is { Agreement: < 1, Baseline: < 0.2 }).Take(MostWitnesses)];
        return key.PresentCount >= 5L * key.Values.Length && specific is [{ IsStrong: true } best, _, ..]
            && Array.Find(others, other => ballotOn(best).IsReportedBy(other)) is { } source
            ? Array.FindAll(specific, dependence => ballotOn(dependence).IsReportedBy(source))
            : [];
    }

    /// <summary>The groups with a row that dissents on most columns at once. It is that row's key that is wrong, and its other cells must not follow it.</summary>
    private static HashSet<int> Misfiled(Ballot[] ballots) =>
        [.. ballots.SelectMany(ballot => ballot.Dissenters).CountBy(row => row).Where(row => row.Value > 1 && 2 * row.Value >= ballots.Length).Select(row => ballots[0].Key.Codes[row.Key])];

    private static DependencyLesson? Lesson(Ballot ballot, Func<Vote, int, bool> isDecided, Func<Vote, double> confidence)
    {
        (int Code, Vote Vote)[] decided = [.. ballot.Votes.Index().Where(group => isDecided(group.Item, group.Index))];
        (int Code, Vote Vote)[] breached = Array.FindAll(decided, group => group.Vote.Against + group.Vote.Nulls > 0);
        string key = Wording.Quote(ballot.Key.Name);

        // Groups with no breach are kept for later batches, unless they would swell the plan.
        return breached.Length == 0 ? null : new DependencyLesson(ballot.Column.Name, ballot.Key.Name, (decided.Length > MostSoundGroupsKept ? breached : decided).Where(group => group.Vote.Cast + group.Vote.Nulls > 1).ToDictionary(
            group => ballot.Key.Values[group.Code]!,
            group => new Correction(
                ballot.Column.Values[group.Vote.Leader],
                false,
                $"another value is in {Wording.Number(group.Vote.For)} of {Wording.Count(group.Vote.Cast + group.Vote.Nulls, "row")} with the same {key}",
                Math.Round(confidence(group.Vote), 2))));
    }
}
