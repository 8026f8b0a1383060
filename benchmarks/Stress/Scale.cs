using System.Numerics;
using System.Runtime.InteropServices;
using Peers;
using TypedFrames;
using TypedFrames.Data;
using TypedFrames.Foundation;
using static Stress.Orders;

namespace Stress;

/// <summary>Validation against the speed of memory, more rows and more cores.</summary>
internal static class Scale
{
    private const int Rows = 5_000_000;

    public static IEnumerable<Figure> Bandwidth()
    {
        Frame orders = Frame.From(Clean(Rows));
        FrameContract contract = FrameContract.Of<OrderNumbers>();
        ByteBuffer[][] chunks = [.. Enumerable.Range(0, orders.Layout.ChunkCount).Select(at => contract.Columns.Select(column => ((FixedChunk)orders[column.Name].Data.Chunks[at]).Values).ToArray())];
        ulong[] sums = new ulong[chunks.Length];
        void Read() => Parallel.For(0, sums.Length, at => Array.ForEach(chunks[at], values => sums[at] += Sum(values.Span)));
        yield return Figure.Ratio("only reading the bytes, against the numeric checks", Read, Validating(contract, orders)) with { Least = 0.8 };
    }

    public static IEnumerable<Figure> Growth(string folder)
    {
        FrameContract contract = FrameContract.Of<Order>();
        Frame orders = Frame.From(Clean(Rows));
        string csv = Path.Combine(folder, "orders.csv"), yaml = Path.Combine(folder, "order.yaml");
        orders.Write(csv);
        contract.Save(yaml);
        Action On(FrameSource source, int threads) => Validating(contract, source, options: new FrameValidationOptions { MaxThreads = threads });
        yield return Figure.Ratio("one core against two, in memory", On(orders, 1), On(orders, 2)) with { Least = 1.7 };
        yield return Figure.Ratio("one core against two, from CSV", On(csv, 1), On(csv, 2)) with { Least = 1.7 };
        yield return Figure.Ratio("a contract from YAML against a generated one", Validating(FrameContract.Load(yaml), orders), Validating(contract, orders)) with { Most = 1.1 };

        // The copies have keys of their own. They share the other columns, which are far larger than any cache.
        Frame tenfold = orders.Concat([.. Enumerable.Range(1, 9).Select(copy => orders.WithColumn("order_id", Expr.Col("order_id") + ((long)copy << 40)))]);
        yield return Figure.Ratio("50 million rows against 5 million", Validating(contract, tenfold), Validating(contract, orders)) with { Most = 12 };
    }

    // Memory serves several streams faster than one.
    private static ulong Sum(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<Vector<ulong>> all = MemoryMarshal.Cast<byte, Vector<ulong>>(bytes);
        int quarter = all.Length / 4;
        Vector<ulong> sum = default;
        for (int at = 0; at < quarter; at++)
        {
            sum += all[at] + all[quarter + at] + (all[2 * quarter + at] + all[3 * quarter + at]);
        }

        return Vector.Sum(sum);
    }
}
