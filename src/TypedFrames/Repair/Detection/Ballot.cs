namespace TypedFrames.Repair.Detection;

/// <summary>The votes on one column in every group of a key, over the whole table.</summary>
internal sealed class Ballot
{
    private const int MostDissentersAsked = 64;
    private const int MostPeers = 512;

    private readonly KeyGroups groups;

    public Ballot(KeyGroups groups, CodedColumn column)
    {
        (this.groups, Column, Votes) = (groups, column, Vote.InEach(groups, column));
        Dissenters = [.. Enumerable.Range(0, column.Codes.Length).Where(IsOpposedBy)];
        SlipRate = (double)Dissenters.Length / Math.Max(1, Votes.Where(vote => vote.Cast > 1).Sum(vote => vote.Cast));
    }

    public CodedColumn Key => groups.Key;

    public CodedColumn Column { get; }

    /// <summary>By the key's code.</summary>
    public Vote[] Votes { get; }

    /// <summary>The rows that have another value than their group's leader.</summary>
    public int[] Dissenters { get; }

    public double SlipRate { get; }

    public bool HasBreaches => Dissenters.Length > 0 || Votes.Any(vote => vote.For > 0 && vote.Nulls > 0);

    /// <summary>Whether most dissent is in groups that rightly have a few values. Then the rest of it is no fault either.</summary>
    public bool AllowsSeveral => 2L * Votes.Where(vote => vote.Cast > 2 && !vote.IsSettled(SlipRate)).Sum(vote => vote.Against) > Dissenters.Length;

    public bool IsOpposedBy(int row) => Votes[Key.Codes[row]].IsOpposedBy(row, Column);

    /// <summary>Whether another column marks out most dissenters, as a holiday does the weekdays that are not worked.</summary>
    public bool IsExplainedBy(CodedColumn[] others)
    {
        (int Row, int[] Peers)[] asked = [.. Dissenters.Where((_, at) => at % (Dissenters.Length / MostDissentersAsked + 1) == 0).Select(row => (row, groups.Spread(Key.Codes[row], MostPeers)))];
        bool MarksOut(CodedColumn other, int row, int[] peers)
        {
            int[] alike = Array.FindAll(peers, peer => peer != row && other.Codes[peer] == other.Codes[row] && Column.Codes[peer] != Column.NullCode);
            return alike.Length > 0 && alike.Count(peer => Column.Codes[peer] == Column.Codes[row]) >= 0.9 * alike.Length;
        }

        // A mark may be too rare to come twice in one group, and yet go with dissent in every group.
        int MarkedAnywhere(CodedColumn other) => Dissenters.CountBy(row => other.Codes[row]).Where(mark => mark.Value > 1 && mark.Value >= 0.9 * other.Counts[mark.Key]).Sum(mark => mark.Value);
        return others.Any(other => 2L * MarkedAnywhere(other) > Dissenters.Length || 2 * asked.Count(dissenter => MarksOut(other, dissenter.Row, dissenter.Peers)) > asked.Length);
    }

    /// <summary>Whether a column names sources that each report once on a key, and of which some are outvoted far more often than others.</summary>
    public bool IsReportedBy(CodedColumn source)
    {
        if (source == Key || source.Values.Length < 5 || source.Values.Length > source.Codes.Length / 10 || Dissenters.Length == 0)
        {
            return false;
        }

        int[] lastGroup = new int[source.Values.Length], reports = new int[source.Values.Length];
        int repeatsLeft = source.Codes.Length / 50;
        for (int code = 0; code < Votes.Length && repeatsLeft >= 0; code++)
        {
            foreach (int row in Votes[code].Cast > 1 ? groups[code] : [])
            {
                repeatsLeft -= lastGroup[source.Codes[row]] == code + 1 ? 1 : 0;
                lastGroup[source.Codes[row]] = code + 1;
                reports[source.Codes[row]] += Column.Codes[row] == Column.NullCode ? 0 : 1;
            }
        }

        if (repeatsLeft < 0)
        {
            return false;
        }

        // Pearson's statistic is about the number of sources if they are all alike.
        Dictionary<int, int> outvoted = Dissenters.CountBy(row => source.Codes[row]).ToDictionary();
        double spread = reports.Select((count, code) => count == 0 ? 0 : Math.Pow(outvoted.GetValueOrDefault(code) - count * SlipRate, 2) / (count * SlipRate * (1 - SlipRate))).Sum();
        return spread >= 4.0 * reports.Count(count => count > 0);
    }
}
