namespace TypedFrames.Workspace;

/// <summary>Makes one change to YAML or JSON in its text, so that the comments and the layout of all the rest stay as they were.</summary>
internal sealed class YamlEditor(string text)
{
    private readonly List<(int Start, int End)> comments = YamlSpan.Comments(text);
    private readonly string newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    public YamlSpan Root { get; } = YamlSpan.Parse(text);

    /// <summary>Comments inside the node move to the lines above it.</summary>
    public string Replace(YamlSpan node, string spelt) => Splice(node.Start, node.End, spelt);

    /// <param name="map">A map.</param>
    /// <param name="key">One of its keys, or a new one.</param>
    /// <param name="speltKey">That as it is written.</param>
    /// <param name="spelt">Its value.</param>
    public string Set(YamlSpan map, string key, string speltKey, string spelt) => map.Find(key) switch
    {
        ({ } found, var value) when value.Start == value.End => Splice(found.Start, value.End, $"{speltKey}: {spelt}"),
        (_, { } value) => Replace(value, spelt),
        _ when map.IsFlow => Splice(map.Children![^1].End, map.Children[^1].End, $", {speltKey}: {spelt}"),
        _ => AddLine(map.End, $"{Indent(map.Children![0].Start)}{speltKey}: {spelt}"),
    };

    /// <summary>Adds an item to the list that a map has, or is to have, under a key.</summary>
    public string Append(YamlSpan map, string key, string speltKey, string spelt) => map.Find(key)?.Value switch
    {
        { IsFlow: true, Children: [.., var last] } => Splice(last.End, last.End, $", {spelt}"),
        { IsFlow: false, Children: [.., var last] } => AddLine(last.End, $"{Indent(DashBefore(last))}- {spelt}"),
        null when !map.IsFlow => AddLine(map.End, $"{Indent(map.Children![0].Start)}{speltKey}:{newLine}{Indent(map.Children[0].Start)}  - {spelt}"),
        _ => Set(map, key, speltKey, $"[{spelt}]"),
    };

    /// <param name="key">The list's key.</param>
    /// <param name="list">The list.</param>
    /// <param name="at">Which item goes.</param>
    /// <param name="epitaph">A comment to stand in its place if it has comments of its own, which would otherwise seem to be about the next.</param>
    public string Remove(YamlSpan key, YamlSpan list, int at, string epitaph)
    {
        YamlSpan[] items = list.Children!;
        if (list.IsFlow)
        {
            return at + 1 < items.Length ? Splice(items[at].Start, items[at + 1].Start, "")
                : at > 0 ? Splice(items[at - 1].End, items[at].End, "")
                : Replace(list, "[]");
        }

        (int dash, int end) = (DashBefore(items[at]), LineEnd(items[at].End));
        bool hasComments = comments.Exists(comment => comment.Start < end && comment.Start > LineEnd(at == 0 ? key.End : items[at - 1].End));
        string changed = hasComments ? Splice(dash, items[at].End, $"# {epitaph}") : text.Remove(LineEnd(LineStart(dash) - 1), end - LineEnd(LineStart(dash) - 1));
        return items.Length > 1 ? changed : changed.Insert(text.IndexOf(':', key.End) + 1, " []");
    }

    private string Splice(int start, int end, string spelt)
    {
        int line = LineStart(start);
        string indent = new(' ', text.AsSpan(line).IndexOfAnyExcept(' '));
        string kept = string.Concat(comments.Where(comment => comment.Start >= start && comment.Start < end).Select(comment => $"{indent}{text[comment.Start..comment.End]}{newLine}"));
        return $"{text[..line]}{kept}{text[line..start]}{spelt}{text[end..]}";
    }

    private string AddLine(int after, string line) => text.Insert(LineEnd(after), newLine + line);

    private int DashBefore(YamlSpan item)
    {
        int dash = text.LastIndexOf('-', item.Start - 1);
        while (comments.Exists(comment => comment.Start <= dash && dash < comment.End))
        {
            dash = text.LastIndexOf('-', dash - 1);
        }

        return dash;
    }

    private string Indent(int place) => new(' ', place - LineStart(place));

    private int LineStart(int place) => text.AsSpan(0, place).LastIndexOf('\n') + 1;

    private int LineEnd(int place) => (text.IndexOf('\n', place) is >= 0 and var end ? end : text.Length) is var found && found > 0 && text[found - 1] == '\r' ? found - 1 : found;
}
