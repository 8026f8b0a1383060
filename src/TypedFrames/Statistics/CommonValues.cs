using System.Runtime.InteropServices;

namespace TypedFrames.Statistics;

/// <summary>How often the commonest of some texts occur. Only whoever makes one adds to it.</summary>
internal sealed class CommonValues
{
    private const int MostHeld = 8192;

    public Dictionary<string, long> Counts { get; private set; } = [];

    /// <summary>How far short a count may be, and so how often a text that is absent may occur. Zero if all are exact.</summary>
    public long Slack { get; set; }

    /// <summary>Commonest first, and else in ordinal order.</summary>
    public IEnumerable<KeyValuePair<string, long>> Ranked => Counts.OrderByDescending(text => text.Value).ThenBy(text => text.Key, StringComparer.Ordinal);

    public void Add(string text, long count) => CollectionsMarshal.GetValueRefOrAddDefault(Counts, text, out _) += count;

    public CommonValues Add(CommonValues other)
    {
        foreach ((string text, long count) in other.Counts)
        {
            Add(text, count);
        }

        Slack += other.Slack;
        return Counts.Count > MostHeld ? Keep(MostHeld / 4) : this;
    }

    public CommonValues Respelt(Func<string, string> spell)
    {
        var respelt = new CommonValues { Slack = Slack };
        Counts.ToList().ForEach(text => respelt.Add(spell(text.Key), text.Value));
        return respelt;
    }

    public CommonValues Keep(int most)
    {
        if (Counts.Count > most)
        {
            KeyValuePair<string, long>[] first = [.. Ranked.Take(most + 1)];
            (Counts, Slack) = (new(first[..most]), Slack + first[most].Value);
        }

        return this;
    }
}
