using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Widens the commonest kinds of number to doubles. Each method gives how many it did, and leaves the rest to its caller.</summary>
internal static class Doubles
{
    private const double LeastInexact = 1L << 53;

    [MethodImpl(Jit.Kernel)]
    public static int FromWholeVectors<T>(ReadOnlySpan<T> values, Span<double> reals)
        where T : unmanaged
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(reals[..Loadable(values)]);
        for (int at = 0; at < target.Length; at++)
        {
            target[at] = Load(values, at);
        }

        return target.Length * Vector<double>.Count;
    }

    /// <summary>Multiplies them too, and makes both zeros the same. It stops short of NaN, and of an integer that a double may not hold.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int ExactlyFromWholeVectors<T>(ReadOnlySpan<T> values, double scale, Span<double> reals)
        where T : unmanaged
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(reals[..Loadable(values)]);
        int at = 0;
        for (; at < target.Length && Load(values, at) is var real && Vector.LessThanAll(Vector.Abs(real), new Vector<double>(LeastInexact)); at++)
        {
            target[at] = real * scale + Vector<double>.Zero;
        }

        return at * Vector<double>.Count;
    }

    // A vector of 32-bit numbers reaches twice as far as is needed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Loadable<T>(ReadOnlySpan<T> values) =>
        typeof(T) == typeof(double) || typeof(T) == typeof(long) ? values.Length : typeof(T) == typeof(int) ? Math.Max(0, values.Length - Vector<double>.Count) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load<T>(ReadOnlySpan<T> values, int vector)
    {
        ref T first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), vector * Vector<double>.Count);
        return typeof(T) == typeof(double) ? Vector.LoadUnsafe(ref Unsafe.As<T, double>(ref first))
            : Vector.ConvertToDouble(typeof(T) == typeof(long) ? Vector.LoadUnsafe(ref Unsafe.As<T, long>(ref first)) : Vector.WidenLower(Vector.LoadUnsafe(ref Unsafe.As<T, int>(ref first))));
    }
}
