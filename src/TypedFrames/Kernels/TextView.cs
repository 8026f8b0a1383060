using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TypedFrames.Kernels;

/// <summary>UTF-8 values laid end to end, as in Arrow. Offsets ascend, and <see cref="Slack"/> readable bytes follow the last value.</summary>
internal readonly ref struct TextView
{
    /// <summary>Lets a kernel load a whole vector at any value without looking at how near the end it is.</summary>
    public const int Slack = 32;

    public TextView(ReadOnlySpan<int> offsets, ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bytes.Length - offsets[^1], Slack);
        Offsets = offsets;
        Bytes = bytes;
    }

    public ReadOnlySpan<int> Offsets { get; }

    public ReadOnlySpan<byte> Bytes { get; }

    public int Count => Offsets.Length - 1;

    /// <summary>All the values together.</summary>
    public ReadOnlySpan<byte> Whole => Bytes[Offsets[0]..Offsets[^1]];

    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Bytes[Offsets[row]..Offsets[row + 1]];
    }

    /// <summary>Copies a value between buffers that both have slack. A short one is copied with what follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref byte from, ref byte to, int length)
    {
        if (length <= Slack)
        {
            Vector128.LoadUnsafe(ref from).StoreUnsafe(ref to);
            Vector128.LoadUnsafe(ref from, 16).StoreUnsafe(ref to, 16);
        }
        else
        {
            Unsafe.CopyBlockUnaligned(ref to, ref from, (uint)length);
        }
    }
}
