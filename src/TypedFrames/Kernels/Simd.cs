using System.Runtime.Intrinsics;

namespace TypedFrames.Kernels;

/// <summary>What the three vector widths have in common, so that a kernel is written once for all of them.</summary>
internal interface ISimd<TVector, T>
{
    static abstract int Count { get; }

    static abstract TVector Load(ref T start, int index);

    static abstract void Store(TVector x, ref T start, int index);

    static abstract TVector Create(T value);

    static abstract TVector Equal(TVector a, TVector b);

    static abstract TVector Less(TVector a, TVector b);

    static abstract TVector LessOrEqual(TVector a, TVector b);

    static abstract TVector And(TVector a, TVector b);

    static abstract TVector Or(TVector a, TVector b);

    static abstract TVector Not(TVector a);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    static abstract ulong Bits(TVector mask);
}

internal readonly struct Simd128<T> : ISimd<Vector128<T>, T>
{
    public static int Count => Vector128<T>.Count;

    public static Vector128<T> Load(ref T start, int index) => Vector128.LoadUnsafe(ref start, (nuint)index);

    public static void Store(Vector128<T> x, ref T start, int index) => x.StoreUnsafe(ref start, (nuint)index);

    public static Vector128<T> Create(T value) => Vector128.Create(value);

    public static Vector128<T> Equal(Vector128<T> a, Vector128<T> b) => Vector128.Equals(a, b);

    public static Vector128<T> Less(Vector128<T> a, Vector128<T> b) => Vector128.LessThan(a, b);

    public static Vector128<T> LessOrEqual(Vector128<T> a, Vector128<T> b) => Vector128.LessThanOrEqual(a, b);

    public static Vector128<T> And(Vector128<T> a, Vector128<T> b) => a & b;

    public static Vector128<T> Or(Vector128<T> a, Vector128<T> b) => a | b;

    public static Vector128<T> Not(Vector128<T> a) => ~a;

    public static Vector128<T> Add(Vector128<T> a, Vector128<T> b) => a + b;

    public static Vector128<T> Subtract(Vector128<T> a, Vector128<T> b) => a - b;

    public static Vector128<T> Multiply(Vector128<T> a, Vector128<T> b) => a * b;

    public static Vector128<T> Divide(Vector128<T> a, Vector128<T> b) => a / b;

    public static ulong Bits(Vector128<T> mask) => mask.ExtractMostSignificantBits();
}

internal readonly struct Simd256<T> : ISimd<Vector256<T>, T>
{
    public static int Count => Vector256<T>.Count;

    public static Vector256<T> Load(ref T start, int index) => Vector256.LoadUnsafe(ref start, (nuint)index);

    public static void Store(Vector256<T> x, ref T start, int index) => x.StoreUnsafe(ref start, (nuint)index);

    public static Vector256<T> Create(T value) => Vector256.Create(value);

    public static Vector256<T> Equal(Vector256<T> a, Vector256<T> b) => Vector256.Equals(a, b);

    public static Vector256<T> Less(Vector256<T> a, Vector256<T> b) => Vector256.LessThan(a, b);

    public static Vector256<T> LessOrEqual(Vector256<T> a, Vector256<T> b) => Vector256.LessThanOrEqual(a, b);

    public static Vector256<T> And(Vector256<T> a, Vector256<T> b) => a & b;

    public static Vector256<T> Or(Vector256<T> a, Vector256<T> b) => a | b;

    public static Vector256<T> Not(Vector256<T> a) => ~a;

    public static Vector256<T> Add(Vector256<T> a, Vector256<T> b) => a + b;

    public static Vector256<T> Subtract(Vector256<T> a, Vector256<T> b) => a - b;

    public static Vector256<T> Multiply(Vector256<T> a, Vector256<T> b) => a * b;

    public static Vector256<T> Divide(Vector256<T> a, Vector256<T> b) => a / b;

    public static ulong Bits(Vector256<T> mask) => mask.ExtractMostSignificantBits();
}

internal readonly struct Simd512<T> : ISimd<Vector512<T>, T>
{
    public static int Count => Vector512<T>.Count;

    public static Vector512<T> Load(ref T start, int index) => Vector512.LoadUnsafe(ref start, (nuint)index);

    public static void Store(Vector512<T> x, ref T start, int index) => x.StoreUnsafe(ref start, (nuint)index);

    public static Vector512<T> Create(T value) => Vector512.Create(value);

    public static Vector512<T> Equal(Vector512<T> a, Vector512<T> b) => Vector512.Equals(a, b);

    public static Vector512<T> Less(Vector512<T> a, Vector512<T> b) => Vector512.LessThan(a, b);

    public static Vector512<T> LessOrEqual(Vector512<T> a, Vector512<T> b) => Vector512.LessThanOrEqual(a, b);

    public static Vector512<T> And(Vector512<T> a, Vector512<T> b) => a & b;

    public static Vector512<T> Or(Vector512<T> a, Vector512<T> b) => a | b;

    public static Vector512<T> Not(Vector512<T> a) => ~a;

    public static Vector512<T> Add(Vector512<T> a, Vector512<T> b) => a + b;

    public static Vector512<T> Subtract(Vector512<T> a, Vector512<T> b) => a - b;

    public static Vector512<T> Multiply(Vector512<T> a, Vector512<T> b) => a * b;

    public static Vector512<T> Divide(Vector512<T> a, Vector512<T> b) => a / b;

    public static ulong Bits(Vector512<T> mask) => mask.ExtractMostSignificantBits();
}
