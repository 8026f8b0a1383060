using System.Text;
using BenchmarkDotNet.Attributes;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace Micro;

/// <summary>The shared loops on one batch, at each width that this processor has, and with none.</summary>
public class Kernels
{
    private const int Rows = 16_384;

    private readonly double[] reals = new double[Rows], results = new double[Rows];
    private readonly int[] days = new int[Rows], laterDays = new int[Rows];
    private readonly ulong[] bits = new ulong[Rows / 64];
    private byte[] csv = [];
    private int[] starts = [];
    private VectorWidth width;

    public static IEnumerable<int> Widths =>
    [
        0,
        .. System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated ? [128] : (int[])[],
        .. System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated ? [256] : (int[])[],
        .. System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? [512] : (int[])[],
    ];

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Fill()
    {
        var random = new Random(1);
        for (int row = 0; row < Rows; row++)
        {
            (reals[row], days[row], laterDays[row]) = (random.NextDouble(), random.Next(2000), random.Next(2000));
        }

        csv = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, Rows / 4).Select(row => FormattableString.Invariant($"{row},{reals[row]:F3},\"shop, {days[row]}\",Paid\n"))));
        starts = new int[csv.Length];
        width = Bits switch { 128 => VectorWidth.Bits128, 256 => VectorWidth.Bits256, 512 => VectorWidth.Bits512, _ => VectorWidth.Scalar };
    }

    [Benchmark]
    public void Range() => MaskLoop.Run<double, InRange<double>>(reals, new(0.1, 0.9), bits, width);

    [Benchmark]
    public void Compare() => MaskLoop.Run<int, IsLessOrEqual<int>>(days, laterDays, default, bits, width);

    [Benchmark]
    public void Multiply() => MapLoop.Run<double, Multiplication<double>>(reals, reals, results, width);

    [Benchmark]
    public double Sum() => Sums.OfFloats<double>(reals, [], width);

    [Benchmark]
    public int IndexFields()
    {
        using var arena = new Arena();
        return Bits == 0 ? IndexByteByByte() : FieldIndex.Of(csv, (byte)',', (byte)'"', arena, width).Starts.Length;
    }

    // The product has no scalar form of this.
    private int IndexByteByByte()
    {
        (int count, bool isQuoted) = (0, false);
        for (int at = 0; at < csv.Length; at++)
        {
            isQuoted ^= csv[at] == '"';
            if (!isQuoted && csv[at] is (byte)',' or (byte)'\n' or (byte)'\r')
            {
                starts[count++] = at + 1;
            }
        }

        return count;
    }
}
