using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TypedFrames.Workspace;

/// <summary>Where a node of YAML stands in its text.</summary>
/// <param name="Start">The place of its first character.</param>
/// <param name="End">The place after its last.</param>
/// <param name="Value">A scalar's text.</param>
/// <param name="IsFlow">Whether it is a map or a list in brackets.</param>
/// <param name="Children">A list's items, or a map's keys and values in turn. Null for a scalar or an alias.</param>
internal sealed record YamlSpan(int Start, int End, string? Value, bool IsFlow, YamlSpan[]? Children)
{
    /// <summary>The text must be known to be valid.</summary>
    public static YamlSpan Parse(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return Read(parser, text);
    }

    public static List<(int Start, int End)> Comments(string text)
    {
        var scanner = new Scanner(new StringReader(text), skipComments: false);
        List<(int, int)> comments = [];
        while (scanner.MoveNext())
        {
            comments.AddRange(scanner.Current is YamlDotNet.Core.Tokens.Comment comment ? [((int)comment.Start.Index, (int)comment.End.Index)] : []);
        }

        return comments;
    }

    /// <summary>The entry of a map that has this key.</summary>
    public (YamlSpan Key, YamlSpan Value)? Find(string key) => Children?.Chunk(2).FirstOrDefault(entry => entry[0].Value == key) is [var found, var value] ? (found, value) : null;

    private static YamlSpan Read(Parser parser, string text)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        (int start, int end) = ((int)first.Start.Index, (int)first.End.Index);
        if (first is not (MappingStart or SequenceStart))
        {
            // A block of text takes in the line breaks after it.
            return new YamlSpan(start, start + text.AsSpan(start..end).TrimEnd().Length, (first as Scalar)?.Value, IsFlow: false, null);
        }

        List<YamlSpan> children = [];
        while (parser.Current is not (MappingEnd or SequenceEnd))
        {
            children.Add(Read(parser, text));
        }

        int close = (int)parser.Consume<ParsingEvent>().Start.Index;
        bool isFlow = first is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };

        // In a list in brackets, a map of one entry needs no braces of its own, and the parser then gives it no start.
        return isFlow && (first is SequenceStart || text[close] == '}')
            ? new YamlSpan(start, close + 1, null, isFlow, [.. children])
            : new YamlSpan(isFlow ? children[0].Start : start, children[^1].End, null, isFlow, [.. children]);
    }
}
