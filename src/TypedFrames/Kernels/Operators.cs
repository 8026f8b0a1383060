using System.Numerics;

namespace TypedFrames.Kernels;

/// <summary>Arithmetic on a pair of values that never throws; integers wrap. <see cref="MapLoop"/> runs it.</summary>
internal interface IOperator<T>
{
    static abstract T Apply(T a, T b);

    static abstract TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T>;
}

internal readonly struct Addition<T> : IOperator<T>
    where T : INumber<T>
{
    public static T Apply(T a, T b) => a + b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Add(a, b);
}

internal readonly struct Subtraction<T> : IOperator<T>
    where T : INumber<T>
{
    public static T Apply(T a, T b) => a - b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Subtract(a, b);
}

internal readonly struct Multiplication<T> : IOperator<T>
    where T : INumber<T>
{
    public static T Apply(T a, T b) => a * b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Multiply(a, b);
}

internal readonly struct FloatDivision<T> : IOperator<T>
    where T : IFloatingPointIeee754<T>
{
    public static T Apply(T a, T b) => a / b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, T> => TSimd.Divide(a, b);
}

internal readonly struct BitAnd : IOperator<ulong>
{
    public static ulong Apply(ulong a, ulong b) => a & b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, ulong> => TSimd.And(a, b);
}

internal readonly struct BitOr : IOperator<ulong>
{
    public static ulong Apply(ulong a, ulong b) => a | b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, ulong> => TSimd.Or(a, b);
}

internal readonly struct BitExcept : IOperator<ulong>
{
    public static ulong Apply(ulong a, ulong b) => a & ~b;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, ulong> => TSimd.And(a, TSimd.Not(b));
}

internal readonly struct BitNot : IOperator<ulong>
{
    public static ulong Apply(ulong a, ulong b) => ~a;

    public static TVector Apply<TSimd, TVector>(TVector a, TVector b)
        where TSimd : ISimd<TVector, ulong> => TSimd.Not(a);
}
