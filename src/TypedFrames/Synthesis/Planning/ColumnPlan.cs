using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Repair.Models;
using TypedFrames.Validation;

namespace TypedFrames.Synthesis;

/// <summary>How one column is drawn. Every value depends on the seed and its own place alone, so threads change nothing.</summary>
/// <param name="recipe">The recipe.</param>
/// <param name="column">Its place.</param>
/// <param name="stream">The column whose random numbers it has, which is another only within a foreign key.</param>
/// <param name="domain">Null if it is given, or has only nulls.</param>
/// <param name="mostNulls">The share of nulls that a check allows it.</param>
internal sealed class ColumnPlan(Recipe recipe, int column, int stream, Domain? domain, double? mostNulls)
{
    // So long does a row keep the bound or the null that it was to have, before it may be anything that passes.
    private const int InsistentAttempts = 6;

    private readonly Field field = recipe.Scope.Fields[column];
    private readonly ulong seed = recipe.Varied(stream).Seed;

    // The rows that come first in this order take the domain's edges, and those that come last are null.
    private readonly Shuffle places = new((ulong)recipe.Rows, recipe.Varied(stream).Seed);
    private readonly ulong firstNull = (ulong)(recipe.Rows - (int)(recipe.Rows * Math.Min(recipe.NullRate, mostNulls * (1 - 1e-12) ?? 1)));

    public int Column => column;

    public int Stream => stream;

    public Domain? Domain => domain;

    public bool MayBeNull { get; set; }

    /// <summary>What it is compared with, in terms of the columns before it.</summary>
    public (Op Op, Evaluator Other)[] Bounds { get; init; } = [];

    public bool CanBeNumbered => domain?.Size is not null && Bounds.Length == 0;

    public Chunk Draw(Round round, Batch before)
    {
        if (recipe.Given.TryGetValue(column, out ColumnData? given))
        {
            return given.Chunks[round.Morsel].Gather(round.Rows, Allocator.Heap);
        }

        if (domain is null)
        {
            return Chunk.Nulls(field.Type, round.Rows.Length, Allocator.Heap);
        }

        (Op Op, Chunk Values)[] bounds = Array.ConvertAll(Bounds, bound => (bound.Op, bound.Other(before, Allocator.Heap).Values));
        Chunk drawn = domain is Grid grid && bounds.Length > 0 ? grid.Draw(Dice(round), bounds) : domain.Draw(Dice(round));
        if (Array.Find(bounds, bound => bound.Op == Op.Equal).Values is { } equal && Conversion.Convert(equal, field.Type, Allocator.Heap).Values is var computed)
        {
            drawn = Chunk.Concat([computed, drawn], Allocator.Heap).Gather([.. Enumerable.Range(0, drawn.Length).Select(at => computed.IsNull(at) ? drawn.Length + at : at)], Allocator.Heap);
        }

        return WithNulls(drawn, round, null);
    }

    [MethodImpl(Jit.Kernel)]
    public Chunk WithNulls(Chunk values, Round round, Func<int, bool>? mustBeNull)
    {
        if (!MayBeNull)
        {
            return values;
        }

        Bitmap nulls = Bitmap.Filled(values.Length, false, Allocator.Heap);
        for (int at = 0; at < values.Length; at++)
        {
            bool isChosen = places[(ulong)(round.Start + round.Rows[at])] >= firstNull;
            nulls[at] = mustBeNull?.Invoke(at) == true || (round.Attempt < InsistentAttempts ? isChosen : (isChosen || mostNulls is null) && Die(round, at, salt: 1) % (isChosen ? 2UL : 16) == 0);
        }

        return values.NullAt(nulls.NullIfNone(), Allocator.Heap);
    }

    /// <summary>The values that would be read back as nulls.</summary>
    public IEnumerable<(string Title, Bitmap Rows)> Unusable(Batch batch) =>
        field.NullValues.Length > 0 && batch.Columns[column] is var values && FieldSettings.WithoutNullValues(values, field, Allocator.Heap).Validity is { } kept
            ? [($"{field.Name} {PlannedCheck.NotNull}", kept.Not(Allocator.Heap).And(values.Validity, Allocator.Heap))]
            : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Die(Round round, int at, ulong salt) => SplitMix.Mix(seed + ((ulong)(round.Start + at) << 16 | (ulong)round.Attempt << 1 | salt) * 0x9E3779B97F4A7C15);

    [MethodImpl(Jit.Kernel)]
    private ulong[] Dice(Round round)
    {
        (ulong[] dice, ulong edges) = (new ulong[round.Rows.Length], round.Attempt < InsistentAttempts && !recipe.SkipsEdges ? domain!.Edges : 0);
        ulong filled = Math.Max(MayBeNull ? firstNull : (ulong)recipe.Rows, 1), step = domain is ShapedDomain && round.Attempt < InsistentAttempts ? ulong.MaxValue / filled : 0;
        for (int at = 0; at < dice.Length; at++)
        {
            ulong place = places[(ulong)(round.Start + round.Rows[at])];
            dice[at] = place < edges ? place : step > 0 ? Math.Min(place, filled - 1) * step + step / 2 : Die(round, at, salt: 0);
        }

        return dice;
    }
}
