using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Each group's sum and count so far. Values are added in the table's order, so no figure depends on the threads.</summary>
internal abstract class Totals
{
    /// <summary>Integers add up in 64 bits, and floats in double precision.</summary>
    public static ColumnType SumType(ColumnType values) =>
        values.Is(TypeFamilies.Float) ? ColumnType.Float64 : values.Is(TypeFamilies.Integer) && values != ColumnType.UInt64 ? ColumnType.Int64 : values;

    public static Totals For(ColumnType values, int groups) => FixedValues.Of(values).Visit(new Maker(SumType(values), groups));

    /// <summary>Adds a chunk's values, but for its nulls.</summary>
    public abstract void Add(FixedChunk values, ReadOnlySpan<int> groups);

    /// <summary>Adds them, and gives each row its group's sum up to there.</summary>
    public abstract Outcome Run(FixedChunk values, ReadOnlySpan<int> groups);

    /// <summary>Zero for a group with no values.</summary>
    public abstract Outcome Sums();

    /// <summary>Null for a group with no values.</summary>
    public abstract Outcome Averages();

    private sealed class Maker(ColumnType sumType, int groups) : IStorageVisitor<Totals>
    {
        Totals IStorageVisitor<Totals>.Integer<T>() => typeof(T) == typeof(ulong) ? new Of<T, Int128, ulong>(sumType, groups) : new Of<T, Int128, long>(sumType, groups);

        Totals IStorageVisitor<Totals>.Float<T>() => new Of<T, double, double>(sumType, groups);

        Totals IStorageVisitor<Totals>.Decimal() => new Of<decimal, decimal, decimal>(sumType, groups);
    }

    private sealed class Of<T, TRunning, TSum>(ColumnType sumType, int groupCount) : Totals
        where T : unmanaged, INumber<T>
        where TRunning : unmanaged, INumber<TRunning>
        where TSum : unmanaged, INumber<TSum>
    {
        private readonly (TRunning Sum, int Count, bool Overflowed)[] totals = new (TRunning, int, bool)[groupCount];

        [MethodImpl(Jit.Kernel)]
        public override void Add(FixedChunk values, ReadOnlySpan<int> groups)
        {
            ReadOnlySpan<T> all = values.As<T>();
            ReadOnlySpan<ulong> present = values.Present;
            for (int row = 0; row < all.Length; row++)
            {
                if (present.IsEmpty || (present[row >> 6] >> row & 1) != 0)
                {
                    Add(all[row], groups[row]);
                }
            }
        }

        public override Outcome Run(FixedChunk values, ReadOnlySpan<int> groups)
        {
            FixedChunk sums = FixedChunk.Zeros(sumType, values.Length, Allocator.Heap);
            Bitmap overflowed = Bitmap.Filled(values.Length, false, Allocator.Heap);
            foreach (int row in Enumerable.Range(0, values.Length).Where(row => !values.IsNull(row)))
            {
                Add(values.As<T>()[row], groups[row]);
                overflowed[row] = !TryNarrow(groups[row], out sums.As<TSum>()[row]);
            }

            return new Outcome(sums with { Validity = values.Validity }, Fault.Of(Fault.Overflow, overflowed));
        }

        public override Outcome Sums()
        {
            FixedChunk sums = FixedChunk.Allocate(sumType, totals.Length, Allocator.Heap);
            return new Outcome(sums, Fault.Of(Fault.Overflow, Where(group => !TryNarrow(group, out sums.As<TSum>()[group]))));
        }

        public override Outcome Averages()
        {
            FixedChunk averages = typeof(T) == typeof(decimal)
                ? FixedChunk.Of<decimal>(sumType, Array.ConvertAll(totals, total => decimal.CreateTruncating(total.Sum) / Math.Max(total.Count, 1)))
                : sumType == ColumnType.Duration
                ? FixedChunk.Of<long>(sumType, Array.ConvertAll(totals, total => long.CreateTruncating(total.Sum / TRunning.CreateTruncating(Math.Max(total.Count, 1)))))
                : FixedChunk.Of<double>(ColumnType.Float64, Array.ConvertAll(totals, total => double.CreateTruncating(total.Sum) / total.Count));
            return new Outcome(averages with { Validity = Where(group => totals[group].Count > 0) }, Fault.Of(Fault.Overflow, Where(group => totals[group].Overflowed)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(T value, int group)
        {
            ref (TRunning Sum, int Count, bool Overflowed) total = ref totals[group];
            total.Count++;
            if (typeof(T) == typeof(decimal))
            {
                total.Overflowed |= !new DecimalArithmetic(decimal.Add).TryApply(decimal.CreateTruncating(total.Sum), decimal.CreateTruncating(value), out decimal sum);
                total.Sum = TRunning.CreateTruncating(sum);
            }
            else
            {
                total.Sum += TRunning.CreateTruncating(value);
            }
        }

        private bool TryNarrow(int group, out TSum sum)
        {
            sum = TSum.CreateTruncating(totals[group].Sum);
            return !totals[group].Overflowed && (typeof(TRunning) == typeof(TSum) || TRunning.CreateTruncating(sum) == totals[group].Sum);
        }

        private Bitmap Where(Func<int, bool> holds) => BoolChunk.From([.. Enumerable.Range(0, totals.Length).Select(holds)], Allocator.Heap).Values;
    }
}
