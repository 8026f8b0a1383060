using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Expressions;

/// <summary>Picks the kernel for an operation on fixed-width values.</summary>
internal sealed class NumberFunctions(Op op, object[] constants) : IStorageVisitor<Function>
{
    // Up to here, comparing with each value in turn beats looking one up.
    private const int LongestScannedList = 24;

    Function IStorageVisitor<Function>.Integer<T>() => op switch
    {
        Op.Add => Partial<T, CheckedAddition<T>>(default, Fault.Overflow),
        Op.Subtract => Partial<T, CheckedSubtraction<T>>(default, Fault.Overflow),
        Op.Multiply => Partial<T, CheckedMultiplication<T>>(default, Fault.Overflow),
        Op.Abs => Partial<T, IntegerAbs<T>>(default, Fault.Overflow),
        Op.Divide or Op.Remainder => Dividing<T>(Partial<T, IntegerDivision<T>>(new(remainder: op == Op.Remainder), Fault.Overflow)),
        _ => Common<T>(),
    };

    Function IStorageVisitor<Function>.Float<T>() => op switch
    {
        Op.Divide => Map<T, FloatDivision<T>>,
        Op.Remainder => Scalar<T>((a, b) => a % b),
        Op.Abs => Scalar<T>((a, _) => T.Abs(a)),
        Op.Sqrt => Scalar<T>((a, _) => T.Sqrt(a)),
        Op.IsNaN => Test<T, IsEqual<T>>(default, negated: true),
        Op.IsFinite => Test<T, InRange<T>>(new(T.BitIncrement(T.NegativeInfinity), T.BitDecrement(T.PositiveInfinity))),
        _ => Rounding<T>(),
    };

    Function IStorageVisitor<Function>.Decimal() => op switch
    {
        Op.Add => Partial<decimal, DecimalArithmetic>(new(decimal.Add), Fault.Overflow),
        Op.Subtract => Partial<decimal, DecimalArithmetic>(new(decimal.Subtract), Fault.Overflow),
        Op.Multiply => Partial<decimal, DecimalArithmetic>(new(decimal.Multiply), Fault.Overflow),
        Op.Divide or Op.Remainder =>
            Dividing<decimal>(Partial<decimal, DecimalArithmetic>(new(op == Op.Divide ? decimal.Divide : decimal.Remainder, divides: true), Fault.Overflow)),
        Op.Abs => Scalar<decimal>((a, _) => Math.Abs(a)),
        _ => Rounding<decimal>(),
    };

    private static Function Test<T, TPredicate>(TPredicate predicate, bool swapped = false, bool negated = false)
        where T : unmanaged
        where TPredicate : struct, IPredicate<T> => (x, allocator) =>
    {
        Bitmap bits = Bitmap.Allocate(x[0].Length, allocator);
        MaskLoop.Run(Values<T>(swapped ? x[^1] : x[0]), Values<T>(swapped ? x[0] : x[^1]), predicate, bits.Words);
        return new Outcome(new BoolChunk(negated ? bits.Not(allocator) : bits));
    };

    private static Outcome Map<T, TOperator>(Chunk[] x, Allocator allocator)
        where T : unmanaged
        where TOperator : struct, IOperator<T>
    {
        FixedChunk result = FixedChunk.Allocate(x[0].Type, x[0].Length, allocator);
        MapLoop.Run<T, TOperator>(Values<T>(x[0]), Values<T>(x[1]), result.As<T>());
        return new Outcome(result);
    }

    private static Function Partial<T, TFunction>(TFunction function, string reason)
        where T : unmanaged
        where TFunction : struct, IPartial<T, T> => (x, allocator) =>
    {
        FixedChunk result = FixedChunk.Allocate(x[0].Type, x[0].Length, allocator);
        Bitmap faults = Bitmap.Allocate(result.Length, allocator);
        PartialLoop.Run(Values<T>(x[0]), Values<T>(x[^1]), function, result.As<T>(), faults.Words);
        return new Outcome(result, Fault.Of(reason, faults));
    };

    private static Function Scalar<T>(Func<T, T, T> function)
        where T : unmanaged => Partial<T, Total<T, T>>(new(function), Fault.Overflow);

    /// <summary>Tells a zero divisor from the one quotient that overflows.</summary>
    private static Function Dividing<T>(Function divide)
        where T : unmanaged, INumber<T> => (x, allocator) =>
    {
        Outcome result = divide(x, allocator);
        return result.Faults.Length == 0 ? result : result with
        {
            Faults = [.. Fault.Of(Fault.DivisionByZero, Test<T, InRange<T>>(new(T.Zero, T.Zero))([x[1]], allocator).Flags.Values), .. result.Faults],
        };
    };

    private static Function Lookup<T>(HashSet<T> members)
        where T : unmanaged => (x, allocator) =>
    {
        ReadOnlySpan<T> values = Values<T>(x[0]);
        Span<bool> found = allocator.Allocate<bool>(values.Length).As<bool>();
        for (int row = 0; row < values.Length; row++)
        {
            found[row] = members.Contains(values[row]);
        }

        return new Outcome(BoolChunk.From(found, allocator));
    };

    private static ReadOnlySpan<T> Values<T>(Chunk chunk)
        where T : unmanaged => ((FixedChunk)chunk).As<T>();

    private Function Rounding<T>()
        where T : unmanaged, IFloatingPoint<T> => op switch
        {
            Op.Floor => Scalar<T>((a, _) => T.Floor(a)),
            Op.Ceiling => Scalar<T>((a, _) => T.Ceiling(a)),
            Op.Round => Scalar<T>((a, _) => T.Round(a)),
            Op.Truncate => Scalar<T>((a, _) => T.Truncate(a)),
            _ => Common<T>(),
        };

    private Function Common<T>()
        where T : unmanaged, INumber<T> => op switch
        {
            Op.Equal or Op.NotEqual => Test<T, IsEqual<T>>(default, negated: op == Op.NotEqual),
            Op.Less or Op.Greater => Test<T, IsLess<T>>(default, swapped: op == Op.Greater),
            Op.LessOrEqual or Op.GreaterOrEqual => Test<T, IsLessOrEqual<T>>(default, swapped: op == Op.GreaterOrEqual),
            Op.Between => Test<T, InRange<T>>(new((T)constants[0], (T)constants[1])),
            Op.In when constants.Length is > 0 and <= LongestScannedList => Test<T, InList<T>>(new([.. constants.Cast<T>()])),
            Op.In => Lookup<T>([.. constants.Cast<T>()]),
            Op.Add or Op.WrappingAdd => Map<T, Addition<T>>,
            Op.Subtract or Op.WrappingSubtract => Map<T, Subtraction<T>>,
            Op.Multiply or Op.WrappingMultiply => Map<T, Multiplication<T>>,
            Op.Min => Scalar<T>(T.Min),
            Op.Max => Scalar<T>(T.Max),
            _ => throw new NotSupportedException($"{op} does not apply to {typeof(T).Name}."),
        };
}
