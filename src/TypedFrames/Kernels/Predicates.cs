using System.Numerics;

namespace TypedFrames.Kernels;

/// <summary>A test of a pair of values. <see cref="MaskLoop"/> runs it.</summary>
internal interface IPredicate<T>
{
    bool Test(T a, T b);

    TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T>;
}

/// <summary>Tests the first value alone. Written as "inside", not "not outside", so that NaN fails.</summary>
internal readonly struct InRange<T>(T low, T high) : IPredicate<T>
    where T : INumber<T>
{
    public bool Test(T a, T b) => a >= low & a <= high;

    public TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.And(TSimd.LessOrEqual(TSimd.Create(low), a), TSimd.LessOrEqual(a, TSimd.Create(high)));
}

internal readonly struct IsEqual<T> : IPredicate<T>
    where T : INumber<T>
{
    public bool Test(T a, T b) => a == b;

    public TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Equal(a, b);
}

internal readonly struct IsLess<T> : IPredicate<T>
    where T : INumber<T>
{
    public bool Test(T a, T b) => a < b;

    public TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Less(a, b);
}

internal readonly struct IsLessOrEqual<T> : IPredicate<T>
    where T : INumber<T>
{
    public bool Test(T a, T b) => a <= b;

    public TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.LessOrEqual(a, b);
}

/// <summary>Tests the first value against a short list, which must not be empty.</summary>
internal readonly struct InList<T>(T[] values) : IPredicate<T>
    where T : INumber<T>
{
    public bool Test(T a, T b)
    {
        bool found = false;
        foreach (T value in values)
        {
            found |= a == value;
        }

        return found;
    }

    public TVector Test<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T>
    {
        TVector found = TSimd.Equal(a, TSimd.Create(values[0]));
        for (int i = 1; i < values.Length; i++)
        {
            found = TSimd.Or(found, TSimd.Equal(a, TSimd.Create(values[i])));
        }

        return found;
    }
}
