using TypedFrames.Foundation;
using TypedFrames.Kernels;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Kernels;

public class BitmapTests
{
    [Fact]
    public void Every_operation_matches_an_array_of_bools()
    {
        var random = new Random(1);
        foreach (int length in Lengths)
        {
            bool[] a = [.. Enumerable.Range(0, length).Select(_ => random.Next(3) == 0)], b = [.. a.Select(_ => random.Next(2) == 0)];
            (Bitmap x, Bitmap y) = (Bits(a), Bits(b));
            int start = random.Pick(0, Math.Min(64, length), random.Next(length + 1)), count = random.Pick(length - start, random.Next(length - start + 1));
            int[] set = [.. Enumerable.Range(0, length).Where(row => a[row])];

            AssertSame(a.Zip(b, (p, q) => p && q), x.And(y, Allocator.Heap).Flags());
            AssertSame(a.Zip(b, (p, q) => p || q), x.Or(y, Allocator.Heap).Flags());
            AssertSame(a.Zip(b, (p, q) => p && !q), x.Except(y, Allocator.Heap).Flags());
            AssertSame(a.Select(p => !p), x.Not(Allocator.Heap).Flags());
            AssertSame(a.Skip(start).Take(count), x.Slice(start, count).Flags());
            AssertSame(set, x.SetRows());
            AssertSame(set.Select(row => b[row]), y.Gather(set, Allocator.Heap).Flags());
            Assert.Equal(Array.IndexOf(a, true, start), x.Next(start));
        }
    }

    [Fact]
    public void Bit_operators_agree_at_every_width()
    {
        var random = new Random(2);
        foreach ((VectorWidth width, int length) in Widths.SelectMany(width => Lengths.Select(length => (width, length))))
        {
            ulong[] a = random.Numbers<ulong>(length).ToArray(), b = random.Numbers<ulong>(length).ToArray(), results = new ulong[length];
            MapLoop.Run<ulong, BitExcept>(a, b, results, width);
            AssertSame(a.Zip(b, (p, q) => p & ~q), results);
            MapLoop.Run<ulong, BitOr>(a, b, results, width);
            AssertSame(a.Zip(b, (p, q) => p | q), results);
        }
    }
}
