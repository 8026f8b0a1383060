using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>A test of one UTF-8 value, which may read <see cref="TextView.Slack"/> bytes from its start whatever its length.</summary>
internal interface ITextPredicate
{
    bool Test(ref byte start, int length);
}

/// <summary>Runs a test over text values, and writes one bit for each.</summary>
internal static class TextLoop
{
    [MethodImpl(Jit.Kernel)]
    public static void Run<TPredicate>(TextView text, TPredicate predicate, Span<ulong> bits)
        where TPredicate : struct, ITextPredicate
    {
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        for (int first = 0; first < text.Count; first += 64)
        {
            ReadOnlySpan<int> ends = text.Offsets.Slice(first + 1, Math.Min(64, text.Count - first));
            int start = text.Offsets[first];
            ulong word = 0;
            for (int i = 0; i < ends.Length; i++)
            {
                word |= (ulong)Unsafe.BitCast<bool, byte>(predicate.Test(ref Unsafe.Add(ref bytes, start), ends[i] - start)) << i;
                start = ends[i];
            }

            bits[first >> 6] = word;
        }
    }
}
