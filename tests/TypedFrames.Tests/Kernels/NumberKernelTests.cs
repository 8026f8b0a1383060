using System.Numerics;
using TypedFrames.Kernels;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Kernels;

public abstract class NumberKernelTests<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    [Fact]
    public void Predicates_match_a_plain_loop_at_every_length_and_width() => ForEachInput((a, b, width, random) =>
    {
        T[] picked = random.Numbers<T>(5).ToArray();
        AssertMask(a, b, new InRange<T>(picked[0], picked[1]), width, (x, _) => x >= picked[0] && x <= picked[1]);
        AssertMask(a, b, new InList<T>(picked), width, (x, _) => picked.Any(value => value == x));
        AssertMask(a, b, new IsEqual<T>(), width, (x, y) => x == y);
        AssertMask(a, b, new IsLess<T>(), width, (x, y) => x < y);
        AssertMask(a, b, new IsLessOrEqual<T>(), width, (x, y) => x <= y);
    });

    [Fact]
    public void Arithmetic_matches_a_plain_loop_at_every_length_and_width() => ForEachInput((a, b, width, _) =>
    {
        AssertMap<Addition<T>>(a, b, width, (x, y) => x + y);
        AssertMap<Subtraction<T>>(a, b, width, (x, y) => x - y);
        AssertMap<Multiplication<T>>(a, b, width, (x, y) => x * y);
    });

    [Fact]
    public void Casts_fail_exactly_where_checked_csharp_throws_or_the_number_changes()
    {
        Memory<T> values = new Random(3).Numbers<T>(257);
        AssertCasts<sbyte>(values);
        AssertCasts<ushort>(values);
        AssertCasts<int>(values);
        AssertCasts<long>(values);
        AssertCasts<ulong>(values);
        AssertCasts<float>(values);
        AssertCasts<double>(values);
    }

    private protected static void ForEachInput(Action<Memory<T>, Memory<T>, VectorWidth, Random> check)
    {
        var random = new Random(1);
        foreach (VectorWidth width in Widths)
        {
            foreach (int length in Lengths)
            {
                check(random.Numbers<T>(length), random.Numbers<T>(length), width, random);
            }
        }
    }

    private protected static void AssertMap<TOperator>(Memory<T> a, Memory<T> b, VectorWidth width, Func<T, T, T> plain)
        where TOperator : struct, IOperator<T>
    {
        var results = new T[a.Length];
        MapLoop.Run<T, TOperator>(a.Span, b.Span, results, width);
        AssertSame(a.ToArray().Zip(b.ToArray(), plain), results);
    }

    private protected static void AssertPartial<TOut, TFunction>(Memory<T> a, Memory<T> b, TFunction function, Func<T, T, TOut?> plain)
        where TOut : struct
        where TFunction : struct, IPartial<T, TOut>
    {
        var results = new TOut[a.Length];
        Bitmap faults = Dirty(a.Length);
        PartialLoop.Run<T, TOut, TFunction>(a.Span, b.Span, function, results, faults.Words);
        AssertSame(a.ToArray().Zip(b.ToArray(), OrNull), results.Zip(faults.Flags(), (result, fault) => fault ? (TOut?)null : result));

        TOut? OrNull(T x, T y)
        {
            try
            {
                return plain(x, y);
            }
            catch (ArithmeticException)
            {
                return null;
            }
        }
    }

    private static void AssertMask<TPredicate>(Memory<T> a, Memory<T> b, TPredicate predicate, VectorWidth width, Func<T, T, bool> plain)
        where TPredicate : struct, IPredicate<T>
    {
        Bitmap bits = Dirty(a.Length);
        MaskLoop.Run<T, TPredicate>(a.Span, b.Span, predicate, bits.Words, width);
        AssertSame(a.ToArray().Zip(b.ToArray(), plain), bits.Flags());
    }

    private static void AssertCasts<TTo>(Memory<T> values)
        where TTo : struct, INumber<TTo>
    {
        // Printed in full, two numbers of any types are equal exactly when their digits are.
        static string Exactly<TAny>(TAny number)
            where TAny : INumber<TAny> => TAny.IsZero(number) ? "0" : number.ToString("F1100", System.Globalization.CultureInfo.InvariantCulture);
        AssertPartial<TTo, Cast<T, TTo>>(values, values, new(CastMode.Checked), (x, _) => TTo.CreateChecked(x));
        AssertPartial<TTo, Cast<T, TTo>>(values, values, new(CastMode.Exact), (x, _) => Exactly(TTo.CreateChecked(x)) == Exactly(x) ? TTo.CreateChecked(x) : null);
    }
}

public abstract class IntegerKernelTests<T> : NumberKernelTests<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    [Fact]
    public void Checked_arithmetic_faults_exactly_where_the_true_result_does_not_fit()
    {
        static T? Fit(BigInteger exact) => exact >= Big(T.MinValue) && exact <= Big(T.MaxValue) ? T.CreateChecked(exact) : null;
        var random = new Random(2);
        foreach (int length in Lengths)
        {
            (Memory<T> a, Memory<T> b) = (random.Numbers<T>(length), random.Numbers<T>(length));
            AssertPartial(a, b, new CheckedAddition<T>(), (x, y) => Fit(Big(x) + Big(y)));
            AssertPartial(a, b, new CheckedSubtraction<T>(), (x, y) => Fit(Big(x) - Big(y)));
            AssertPartial(a, b, new CheckedMultiplication<T>(), (x, y) => Fit(Big(x) * Big(y)));
            AssertPartial(a, b, new IntegerAbs<T>(), (x, _) => Fit(BigInteger.Abs(Big(x))));
            AssertPartial(a, b, new IntegerDivision<T>(remainder: false), (x, y) => T.IsZero(y) ? null : Fit(Big(x) / Big(y)));
            AssertPartial(a, b, new IntegerDivision<T>(remainder: true), (x, y) => T.IsZero(y) || Fit(Big(x) / Big(y)) is null ? null : Fit(Big(x) % Big(y)));
        }
    }

    [Fact]
    public void A_sum_is_exact_and_ignores_the_bytes_under_nulls()
    {
        var random = new Random(4);
        foreach (int length in Lengths)
        {
            T[] values = random.Numbers<T>(length).ToArray();
            bool[] present = [.. values.Select(_ => random.Next(4) > 0)];
            Assert.Equal(values.Where((_, row) => present[row]).Aggregate(BigInteger.Zero, (sum, x) => sum + Big(x)), Sums.OfIntegers<T>(values, Bits(present).Words));
        }
    }

    private static BigInteger Big(T value) => BigInteger.CreateChecked(value);
}

public abstract class FloatKernelTests<T> : NumberKernelTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>, IMinMaxValue<T>
{
    [Fact]
    public void Division_matches_a_plain_loop() => ForEachInput((a, b, width, _) => AssertMap<FloatDivision<T>>(a, b, width, (x, y) => x / y));

    [Fact]
    public void A_sum_ignores_NaN_under_nulls_and_is_the_same_at_every_width()
    {
        var random = new Random(5);
        foreach (int length in Lengths)
        {
            bool[] present = [.. Enumerable.Range(0, length).Select(row => row < 128 || random.Next(4) > 0)];
            T[] values = [.. present.Select(isThere => isThere ? T.CreateChecked(random.NextDouble() * 100) : T.NaN)];
            double sum = Assert.Single(Widths.Select(width => Sums.OfFloats<T>(values, Bits(present).Words, width)).Distinct());
            Assert.Equal(values.Where((_, row) => present[row]).Sum(double.CreateChecked), sum, 1e-9);
        }
    }
}

public sealed class Int8KernelTests : IntegerKernelTests<sbyte>;

public sealed class Int16KernelTests : IntegerKernelTests<short>;

public sealed class Int32KernelTests : IntegerKernelTests<int>;

public sealed class Int64KernelTests : IntegerKernelTests<long>;

public sealed class UInt8KernelTests : IntegerKernelTests<byte>;

public sealed class UInt16KernelTests : IntegerKernelTests<ushort>;

public sealed class UInt32KernelTests : IntegerKernelTests<uint>;

public sealed class UInt64KernelTests : IntegerKernelTests<ulong>;

public sealed class Float32KernelTests : FloatKernelTests<float>;

public sealed class Float64KernelTests : FloatKernelTests<double>;
