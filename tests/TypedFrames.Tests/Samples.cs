using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Tests;

/// <summary>Seeded inputs, and short ways to say what a frame or a report holds.</summary>
internal static class Samples
{
    public static readonly VectorWidth[] Widths = [VectorWidth.Scalar, VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512];

    public static IEnumerable<int> Lengths => Enumerable.Range(0, 258);

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Small numbers that often tie, the type's extremes, and arbitrary bits, in a slice that starts anywhere.</summary>
    public static Memory<T> Numbers<T>(this Random random, int length)
        where T : unmanaged, INumber<T>, IMinMaxValue<T>
    {
        T[] special = [T.MinValue, T.MaxValue, T.Zero, -T.Zero, -T.One, T.CreateSaturating(double.NaN), T.CreateSaturating(double.PositiveInfinity), T.CreateSaturating(2.5)];
        int start = random.Next(9);
        var values = new T[start + length + random.Next(9)];
        random.NextBytes(MemoryMarshal.AsBytes(values.AsSpan()));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = random.Next(4) switch { 0 => values[i], 1 => random.Pick(special), _ => T.CreateTruncating(random.Next(-5, 6)) };
        }

        return values.AsMemory(start, length);
    }

    public static string Text(this Random random, int longest, params string[] pieces) =>
        string.Concat(Enumerable.Range(0, random.Next(longest + 1)).Select(_ => random.Pick(pieces)));

    /// <summary>The values as a slice of a longer chunk.</summary>
    public static TextChunk Sliced(IEnumerable<string> values)
    {
        string[] all = ["before", .. values, "after"];
        return (TextChunk)new StringMapping().Write(all).Slice(1, all.Length - 2);
    }

    /// <summary>A bitmap full of arbitrary bits, for a kernel to overwrite.</summary>
    public static Bitmap Dirty(int length)
    {
        Bitmap bits = Bitmap.Allocate(length, Allocator.Heap);
        bits.Words.Fill(0xA5A5_5A5A_F00F_0FF0);
        return bits;
    }

    public static Bitmap Bits(IEnumerable<bool> flags) => BoolChunk.From(flags.ToArray(), Allocator.Heap).Values;

    public static bool[] Flags(this Bitmap bits)
    {
        bool[] flags = [.. Enumerable.Range(0, bits.Length).Select(row => bits[row])];
        Assert.Equal(flags.Count(flag => flag), bits.Count());
        return flags;
    }

    public static void AssertSame<T>(IEnumerable<T> expected, IEnumerable<T> actual)
    {
        // Assert.Equal explains a difference well, but is slow at finding that there is none.
        (T[] want, T[] got) = ([.. expected], [.. actual]);
        if (!want.SequenceEqual(got))
        {
            Assert.Equal(want, got);
        }
    }

    public static FrameSource Csv(string text, FrameReadOptions options = null) => FrameSource.From(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);

    public static FrameContract Contract(string body) => FrameContract.Parse("formatVersion: 1\n" + body);

    public static object[] Values(this Frame frame, string column) => [.. Enumerable.Range(0, (int)frame.RowCount).Select(row => frame[column][row])];

    public static string Written(this Frame frame, FrameFormat format = FrameFormat.Csv)
    {
        using var stream = new MemoryStream();
        frame.Write(stream, new FrameWriteOptions { Format = format });
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Each failing check with its rows, as in <c>amount between: 1 4</c>.</summary>
    public static string[] Failures(this ValidationReport report) => [.. report.Checks
        .Where(check => check.Failures > 0)
        .Select(check => $"{check.Column} {check.Name}: {string.Join(' ', check.Examples.Select(example => example.Row))}".Trim())];
}

/// <summary>A stream that cannot seek, gives a few bytes at a time, and can insist on being used without blocking.</summary>
internal sealed class Trickle(byte[] bytes, bool asyncOnly = false) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => asyncOnly ? throw new InvalidOperationException("Blocked.") : base.Read(buffer, offset, Math.Min(count, 1021));

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Task.Yield();
        byte[] some = new byte[Math.Min(buffer.Length, 4093)];
        int length = base.Read(some, 0, some.Length);
        some.AsSpan(0, length).CopyTo(buffer.Span);
        return length;
    }
}
