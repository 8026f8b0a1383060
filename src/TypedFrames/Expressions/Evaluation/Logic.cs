using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Expressions;

/// <summary>The operations that treat nulls and faults in a way of their own, and comparisons of bools.</summary>
internal static class Logic
{
    public static Evaluator Compile(Op op, Evaluator[] x) => op switch
    {
        Op.Not => (batch, allocator) => Not(x[0](batch, allocator), allocator),
        Op.And => (batch, allocator) => And(x[0](batch, allocator), x[1](batch, allocator), allocator),
        Op.Or => (batch, allocator) => Or(x[0](batch, allocator), x[1](batch, allocator), allocator),
        Op.EagerAnd => (batch, allocator) => Eager(And, x[0](batch, allocator), x[1](batch, allocator), allocator),
        Op.EagerOr => (batch, allocator) => Eager(Or, x[0](batch, allocator), x[1](batch, allocator), allocator),
        Op.IsNull => (batch, allocator) => IsNull(x[0](batch, allocator), allocator),
        Op.If => (batch, allocator) => If(x[0](batch, allocator), x[1](batch, allocator), x[2](batch, allocator), allocator),
        Op.Coalesce => (batch, allocator) => Coalesce(x[0](batch, allocator), x[1](batch, allocator), allocator),
        _ => (batch, allocator) => Require(x[0](batch, allocator), allocator),
    };

    public static Function Compare(Op op, object[] constants) => (x, allocator) =>
    {
        Bitmap a = ((BoolChunk)x[0]).Values;
        Bitmap Pick(Bitmap where, Bitmap whereNot) => where.And(a, allocator).Or(whereNot.Except(a, allocator), allocator);
        if (op == Op.In)
        {
            return new Outcome(new BoolChunk(Pick(Bitmap.Filled(a.Length, constants.Contains(true), allocator), Bitmap.Filled(a.Length, constants.Contains(false), allocator))));
        }

        Bitmap b = ((BoolChunk)x[1]).Values;
        return new Outcome(new BoolChunk(op == Op.Equal ? Pick(b, b.Not(allocator)) : Pick(b.Not(allocator), b)));
    };

    private static Outcome Not(Outcome a, Allocator allocator) => a with { Values = a.Flags with { Values = a.Flags.Values.Not(allocator) } };

    private static Outcome And(Outcome a, Outcome b, Allocator allocator) => new(
        ThreeValued(a, b, a.Flags.True(allocator).And(b.Flags.True(allocator), allocator), () => a.Flags.False(allocator).Or(b.Flags.False(allocator), allocator), allocator),
        [.. a.Faults, .. Fault.Except(b.Faults, () => a.Flags.False(allocator), allocator)]);

    private static Outcome Or(Outcome a, Outcome b, Allocator allocator) => new(
        ThreeValued(a, b, a.Flags.True(allocator).Or(b.Flags.True(allocator), allocator), () => a.Flags.False(allocator).And(b.Flags.False(allocator), allocator), allocator),
        [.. a.Faults, .. Fault.Except(b.Faults, () => a.Flags.True(allocator), allocator)]);

    private static Outcome Eager(Func<Outcome, Outcome, Allocator, Outcome> combine, Outcome a, Outcome b, Allocator allocator) =>
        combine(a, new Outcome(b.Values), allocator) with { Faults = [.. a.Faults, .. b.Faults] };

    private static BoolChunk ThreeValued(Outcome a, Outcome b, Bitmap isTrue, Func<Bitmap> isFalse, Allocator allocator) =>
        new(isTrue) { Validity = a.Values.Validity is null && b.Values.Validity is null ? null : isTrue.Or(isFalse(), allocator) };

    private static Outcome IsNull(Outcome a, Allocator allocator) =>
        a with { Values = new BoolChunk(a.Values.Validity?.Not(allocator) ?? Bitmap.Filled(a.Values.Length, false, allocator)) };

    private static Outcome Require(Outcome a, Allocator allocator) =>
        a with { Faults = [.. a.Faults, .. Fault.Of(Fault.NullValue, a.Values.Validity?.Not(allocator))] };

    private static Outcome Coalesce(Outcome a, Outcome b, Allocator allocator) => a.Values.Validity is { } present
        ? new Outcome(Choose(present, a.Values, b.Values, allocator), [.. a.Faults, .. Fault.Except(b.Faults, () => present, allocator)])
        : a;

    private static Outcome If(Outcome condition, Outcome a, Outcome b, Allocator allocator)
    {
        Bitmap taken = condition.Flags.True(allocator);
        return new Outcome(
            Choose(taken, a.Values, b.Values, allocator),
            [.. condition.Faults, .. Fault.Except(a.Faults, () => taken.Not(allocator), allocator), .. Fault.Except(b.Faults, () => taken, allocator)]);
    }

    private static Chunk Choose(Bitmap first, Chunk a, Chunk b, Allocator allocator)
    {
        Bitmap Blend(Bitmap? x, Bitmap? y) => first.And(x, allocator).Or(first.Not(allocator).And(y, allocator), allocator);
        Chunk values = a is BoolChunk flags ? new BoolChunk(Blend(flags.Values, ((BoolChunk)b).Values)) : Interleave(first, a, b, allocator);
        return values with { Validity = Blend(a.Validity, b.Validity).NullIfAll() };
    }

    private static Chunk Interleave(Bitmap first, Chunk a, Chunk b, Allocator allocator)
    {
        Span<int> rows = allocator.Allocate<int>(a.Length).As<int>();
        Span<ulong> words = first.Words;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = row + (int)(~words[row >> 6] >> row & 1) * rows.Length;
        }

        return Chunk.Concat([a with { Validity = null }, b with { Validity = null }], allocator).Gather(rows, allocator);
    }
}
