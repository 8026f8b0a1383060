using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Adds up the values whose bit is set; an empty bitmap means all of them.</summary>
internal static class Sums
{
    private const int Lanes = 8;

    /// <summary>Every width adds the same eight running sums in the same order, so the result is the same on every machine.</summary>
    public static double OfFloats<T>(ReadOnlySpan<T> values, ReadOnlySpan<ulong> present, VectorWidth width = VectorWidth.Best)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Span<double> sums = stackalloc double[Lanes], scratch = stackalloc double[64];
        sums.Clear();
        for (int first = 0; first < values.Length; first += 64)
        {
            ReadOnlySpan<T> group = values.Slice(first, Math.Min(64, values.Length - first));
            ulong word = present.IsEmpty ? ulong.MaxValue : present[first >> 6];
            bool asItIs = typeof(T) == typeof(double) && word == ulong.MaxValue && group.Length == 64;
            for (int i = 0; !asItIs && i < 64; i++)
            {
                scratch[i] = i < group.Length && (word >> i & 1) != 0 ? double.CreateTruncating(group[i]) : 0;
            }

            AddGroup(asItIs ? MemoryMarshal.Cast<T, double>(group) : scratch, sums, width.For<double>());
        }

        return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]));
    }

    [MethodImpl(Jit.Kernel)]
    public static Int128 OfIntegers<T>(ReadOnlySpan<T> values, ReadOnlySpan<ulong> present)
        where T : unmanaged, IBinaryInteger<T>
    {
        // The halves of fewer than 2^31 values cannot overflow their own sums.
        long high = 0, low = 0;
        for (int i = 0; i < values.Length; i++)
        {
            long mask = present.IsEmpty ? -1 : -(long)(present[i >> 6] >> i & 1);
            long value = long.CreateTruncating(values[i]) & mask;
            high += typeof(T) == typeof(ulong) ? value >>> 32 : value >> 32;
            low += (uint)value;
        }

        return ((Int128)high << 32) + low;
    }

    private static void AddGroup(ReadOnlySpan<double> group, Span<double> sums, VectorWidth width)
    {
        switch (width)
        {
            case VectorWidth.Bits512:
                AddGroup<Simd512<double>, Vector512<double>>(group, sums);
                break;
            case VectorWidth.Bits256:
                AddGroup<Simd256<double>, Vector256<double>>(group, sums);
                break;
            case VectorWidth.Bits128:
                AddGroup<Simd128<double>, Vector128<double>>(group, sums);
                break;
            default:
                for (int i = 0; i < group.Length; i++)
                {
                    sums[i % Lanes] += group[i];
                }

                break;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddGroup<TSimd, TVector>(ReadOnlySpan<double> group, Span<double> sums)
        where TSimd : ISimd<TVector, double>
    {
        for (int lane = 0; lane < Lanes; lane += TSimd.Count)
        {
            TVector sum = TSimd.Load(ref sums[0], lane);
            for (int i = lane; i < group.Length; i += Lanes)
            {
                sum = TSimd.Add(sum, TSimd.Load(ref MemoryMarshal.GetReference(group), i));
            }

            TSimd.Store(sum, ref sums[0], lane);
        }
    }
}
