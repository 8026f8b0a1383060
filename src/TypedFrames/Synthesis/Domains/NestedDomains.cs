using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>Structs, whose fields are a table of their own.</summary>
internal sealed class StructDomain(Recipe recipe, int column, ColumnType type) : Domain
{
    public override ulong? Size => null;

    /// <summary>The columns of what is inside a list or a struct.</summary>
    public static Chunk[] Inside(Recipe recipe, int column, int rows, ulong[] dice) => Array.ConvertAll(
        TableMaker.Make(recipe with { Scope = recipe.Scope.Inside(column)!, Rows = rows, Seed = dice.Aggregate((all, die) => all + die), Given = new Dictionary<int, ColumnData>() }).GetColumns(), TableMaker.Whole);

    public override Chunk Draw(ulong[] dice) => new StructChunk(type, dice.Length, Inside(recipe, column, dice.Length, dice));
}

/// <summary>Lists and binary values. Their edges are the fewest items and the most.</summary>
internal sealed class SequenceDomain(Recipe recipe, int column, ColumnType type, ColumnLimits limits) : Domain
{
    private readonly int least = limits.Size?.Least ?? 0, most = limits.Size?.Most ?? int.MaxValue;

    public override ulong? Size => least > most ? 0 : null;

    public override ulong Edges => 2;

    public override Chunk Draw(ulong[] dice)
    {
        int usual = (int)Math.Min(most, least + (type.Kind == TypeKind.List ? 4L : 16));
        int[] lengths = Array.ConvertAll(dice, die => die == 0 ? least : die == 1 ? most <= Language.LongestEdge ? most : usual : least + (int)Below((ulong)(usual - least + 1), die));
        if (type.Kind == TypeKind.List)
        {
            return ListChunk.OfLengths(type, lengths, StructDomain.Inside(recipe, column, lengths.Sum(), dice)[0], Allocator.Heap);
        }

        var bytes = new TextBuilder(dice.Length, lengths.Sum(), Allocator.Heap);
        foreach ((int length, ulong die) in lengths.Zip(dice))
        {
            bytes.Add([.. Enumerable.Range(0, length).Select(at => (byte)SplitMix.Mix(die + (ulong)at))]);
        }

        return bytes.Build() with { Type = type };
    }
}
