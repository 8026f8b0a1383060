using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Takes the structure of 64 bytes of delimited text at a time, as masks.</summary>
internal interface IStructureSink
{
    /// <param name="position">Where these bytes start.</param>
    /// <param name="separators">Delimiters and line ends outside quotes.</param>
    /// <param name="rowEnds">Carriage returns and line feeds outside quotes.</param>
    /// <param name="quotedBreaks">Those inside quotes.</param>
    /// <param name="trailing">Bytes that wrongly follow a closing quote.</param>
    void Take(int position, ulong separators, ulong rowEnds, ulong quotedBreaks, ulong trailing);
}

/// <summary>Finds the delimiters and line ends of UTF-8 text with vector comparisons.</summary>
internal static class DelimitedScan
{
    /// <summary>Scans text that starts at a row. Returns whether it ends inside quotes.</summary>
    public static bool Run<TSink>(ReadOnlySpan<byte> text, byte delimiter, byte quote, ref TSink sink, VectorWidth width = VectorWidth.Best)
        where TSink : IStructureSink, allows ref struct => width.For<byte>() switch
        {
            VectorWidth.Bits512 => Run<TSink, Simd512<byte>, Vector512<byte>>(text, delimiter, quote, ref sink),
            VectorWidth.Bits256 => Run<TSink, Simd256<byte>, Vector256<byte>>(text, delimiter, quote, ref sink),
            _ => Run<TSink, Simd128<byte>, Vector128<byte>>(text, delimiter, quote, ref sink),
        };

    [MethodImpl(Jit.Kernel)]
    private static bool Run<TSink, TSimd, TVector>(ReadOnlySpan<byte> text, byte delimiter, byte quote, ref TSink sink)
        where TSink : IStructureSink, allows ref struct
        where TSimd : ISimd<TVector, byte>
    {
        Span<byte> tail = stackalloc byte[64];
        text[(text.Length & ~63)..].CopyTo(tail);
        var tracker = new QuoteTracker();
        TVector delimiters = TSimd.Create(delimiter), quoteMarks = TSimd.Create(quote), feeds = TSimd.Create((byte)'\n'), returns = TSimd.Create((byte)'\r');
        for (int position = 0; position < text.Length; position += 64)
        {
            bool whole = text.Length - position >= 64;
            ref byte start = ref whole ? ref Unsafe.Add(ref MemoryMarshal.GetReference(text), position) : ref tail[0];
            ulong separators = 0, breaks = 0, quotes = 0;
            for (int i = 0; i < 64; i += TSimd.Count)
            {
                TVector bytes = TSimd.Load(ref start, i);
                separators |= TSimd.Bits(TSimd.Equal(bytes, delimiters)) << i;
                breaks |= TSimd.Bits(TSimd.Or(TSimd.Equal(bytes, feeds), TSimd.Equal(bytes, returns))) << i;
                quotes |= TSimd.Bits(TSimd.Equal(bytes, quoteMarks)) << i;
            }

            ulong real = whole ? ulong.MaxValue : (1UL << text.Length) - 1;
            separators = (separators | breaks) & real;
            ulong inside = tracker.Advance(quotes & real, separators, out ulong trailing);
            sink.Take(position, separators & ~inside, breaks & ~inside, breaks & inside, trailing & real);
        }

        return tracker.IsInside;
    }
}
