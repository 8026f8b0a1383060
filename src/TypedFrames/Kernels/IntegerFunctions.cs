using System.Numerics;

namespace TypedFrames.Kernels;

internal readonly struct CheckedAddition<T> : IPartial<T, T>
    where T : IBinaryInteger<T>
{
    public bool TryApply(T a, T b, out T result)
    {
        result = a + b;
        return result < a == T.IsNegative(b);
    }
}

internal readonly struct CheckedSubtraction<T> : IPartial<T, T>
    where T : IBinaryInteger<T>
{
    public bool TryApply(T a, T b, out T result)
    {
        result = a - b;
        return result > a == T.IsNegative(b);
    }
}

internal readonly struct CheckedMultiplication<T> : IPartial<T, T>
    where T : IBinaryInteger<T>
{
    public bool TryApply(T a, T b, out T result)
    {
        result = a * b;

        // The product of two unsigned longs may pass Int128's top, but then it is negative and differs too.
        return Int128.CreateTruncating(a) * Int128.CreateTruncating(b) == Int128.CreateTruncating(result);
    }
}

internal readonly struct IntegerDivision<T>(bool remainder) : IPartial<T, T>
    where T : IBinaryInteger<T>, IMinMaxValue<T>
{
    public bool TryApply(T a, T b, out T result)
    {
        bool defined = !T.IsZero(b) && !(T.IsNegative(b) && b == T.AllBitsSet && a == T.MinValue);
        result = !defined ? T.Zero : remainder ? a % b : a / b;
        return defined;
    }
}

internal readonly struct IntegerAbs<T> : IPartial<T, T>
    where T : IBinaryInteger<T>
{
    public bool TryApply(T a, T b, out T result)
    {
        result = T.IsNegative(a) ? -a : a;
        return !T.IsNegative(result);
    }
}

/// <summary>A function that always has a result and has no vector form.</summary>
internal readonly struct Total<TIn, TOut>(Func<TIn, TIn, TOut> function) : IPartial<TIn, TOut>
{
    public bool TryApply(TIn a, TIn b, out TOut result)
    {
        result = function(a, b);
        return true;
    }
}
