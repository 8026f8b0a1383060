using System.Numerics;
using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

internal enum CastMode
{
    /// <summary>The same number, or no result.</summary>
    Exact,

    /// <summary>As C# casts when checked: a fraction is dropped, and a number out of range has no result.</summary>
    Checked,

    /// <summary>As C# casts when unchecked: always a result.</summary>
    Wrapping,
}

/// <summary>Turns the first value into another number type.</summary>
internal readonly struct Cast<TFrom, TTo>(CastMode mode) : IPartial<TFrom, TTo>
    where TFrom : INumber<TFrom>
    where TTo : INumber<TTo>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryApply(TFrom a, TFrom b, out TTo result)
    {
        if (typeof(TTo) == typeof(decimal))
        {
            // The largest decimal, as a double, is just out of range.
            bool fits = !IsFloat<TFrom>() || Math.Abs(double.CreateTruncating(a)) < (double)decimal.MaxValue;
            result = fits ? TTo.CreateChecked(a) : TTo.Zero;
            return fits;
        }

        result = TTo.CreateTruncating(a);
        if (mode == CastMode.Wrapping || (mode == CastMode.Checked && IsFloat<TTo>()))
        {
            return true;
        }

        if (IsFloat<TFrom>() && IsFloat<TTo>())
        {
            return TFrom.CreateTruncating(result) == a || TFrom.IsNaN(a);
        }

        // Compared in a type wider than both: converting back could round or wrap onto the same value.
        return (mode == CastMode.Exact ? TFrom.IsInteger(a) : !TFrom.IsNaN(a)) && Int128.CreateSaturating(a) == Int128.CreateSaturating(result);
    }

    private static bool IsFloat<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(float);
}
