using TypedFrames.Foundation;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TypedFrames.Contracts;

/// <summary>Holds YAML to its limits as if each alias were written out, since the loader and every reader follow aliases by recursion.</summary>
internal sealed class BoundedParser(IParser inner, YamlFile file) : IParser
{
    private const int DeepestNesting = 64;
    private const int MostValues = 2_000_000;
    private const int MostRepeated = 4_000_000;

    private readonly Stack<(AnchorName Anchor, long Start, int OuterDeepest)> open = [];

    // Null while the anchor's list or map is still open.
    private readonly Dictionary<AnchorName, (long Size, int Depth)?> anchors = [];
    private long repeated;
    private int values;
    private int deepest;

    public ParsingEvent? Current => inner.Current;

    public bool MoveNext()
    {
        if (!inner.MoveNext())
        {
            return false;
        }

        switch (Current)
        {
            case Scalar scalar:
                Count();
                Remember(scalar.Anchor, (scalar.Value.Length, 0));
                break;
            case NodeEvent start:
                Count();
                Remember(start.Anchor, null);
                open.Push((start.Anchor, start.Start.Index + repeated, deepest));
                deepest = 0;
                Reach(open.Count);
                break;
            case SequenceEnd or MappingEnd:
                (AnchorName anchor, long from, int outerDeepest) = open.Pop();
                Remember(anchor, (Current.End.Index + repeated - from, deepest - open.Count));
                Reach(outerDeepest);
                break;
            case AnchorAlias alias:
                Count();
                Repeat(alias.Value);
                break;
        }

        return true;
    }

    private void Count() => _ = ++values <= MostValues ? 0 : throw Refusal(ErrorCodes.Limit, $"it has more than the limit of {Wording.Count(MostValues, "value")}", $"Check that this is the {file.Kind}, and not the data.");

    private void Reach(int depth) => deepest = depth <= DeepestNesting
        ? Math.Max(deepest, depth)
        : throw Refusal(file.ErrorCode, $"it is nested deeper than the limit of {DeepestNesting} levels", "Flatten it, or look for a bracket that is never closed.");

    private void Remember(AnchorName anchor, (long Size, int Depth)? value)
    {
        if (!anchor.IsEmpty)
        {
            anchors[anchor] = value;
        }
    }

    private void Repeat(AnchorName anchor)
    {
        (long size, int depth) = anchors.GetValueOrDefault(anchor) ?? throw Refusal(
            file.ErrorCode,
            anchors.ContainsKey(anchor) ? $"*{anchor} is inside what it stands for, which would nest without limit" : $"*{anchor} stands for nothing above it",
            $"Write the value out, or put &{anchor} on an earlier one. If it is text, put it in 'single quotes'.");
        Reach(open.Count + depth);
        if ((repeated += size) > MostRepeated)
        {
            throw Refusal(ErrorCodes.Limit, $"its aliases repeat more than the limit of {Wording.Count(MostRepeated, "character")}", "Use fewer aliases, or split the file.");
        }
    }

    private FrameException Refusal(string code, string problem, string hint) => new(code, Wording.Printable($"{file.Name}, line {Current!.Start.Line}: {problem}."), Wording.Printable(hint));
}
