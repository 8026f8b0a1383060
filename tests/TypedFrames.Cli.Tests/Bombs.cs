using System.IO.Compression;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using ParquetSharp;
using ParquetSharp.Schema;
using Encoding = System.Text.Encoding;

namespace TypedFrames.Cli.Tests;

/// <summary>Small files that ask for vast time, memory or stack.</summary>
internal static class Bombs
{
    private const int Megabyte = 1 << 20;

    public static byte[] Named(string name) => name switch
    {
        "aliases.yaml" => Contract($"oneOf: [&a0 [x, x], {string.Join(", ", Enumerable.Range(1, 40).Select(level => $"&a{level} [*a{level - 1}, *a{level - 1}]"))}]"),
        "brackets.yaml" => Contract("oneOf: " + Repeat("[", 200_000)),
        "parentheses.yaml" => Contract($"name: deep, expression: '{Repeat("(", 200_000)}true{Repeat(")", 200_000)}'", isOnTable: true),
        "operators.yaml" => Contract($"name: long, expression: '{Repeat("1 + ", 200_000)}1 > 0'", isOnTable: true),
        "repeats.yaml" => Contract("matches: '((a{1000}){1000}){1000}'"),
        "groups.yaml" => Contract($"matches: '{Repeat("(a", 50_000)}{Repeat(")*", 50_000)}'"),
        "rows.csv.gz" => Gzip(Repeat("abcdefg\n", Megabyte / 8), times: 2_000),
        "quote.csv.gz" => [.. Gzip("a,b\n" + Repeat("1,2\n", 100_000) + "3,\"", times: 1), .. Gzip(new string('a', Megabyte), times: 2_000)],
        "commas.csv.gz" => Gzip(new string(',', Megabyte), times: 2_000),
        "text.jsonl.gz" => [.. Gzip("{\"a\":\"", times: 1), .. Gzip(new string('a', Megabyte), times: 2_000)],
        "row.csv.gz" => Gzip(new string('a', Megabyte), times: 2_000),
        "brackets.json" => Encoding.UTF8.GetBytes("[{\"a\":" + Repeat("[", 200_000) + Repeat("]", 200_000) + "}]"),
        "keys.jsonl" => Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 90_000).Select(key => $"{{\"k{key}\":1}}\n"))),
        "nested.jsonl" => Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 40_000).Select(key => $"{{\"k{key / 200}\":{{\"k{key % 200}\":1}}}}\n"))),
        "padding.xlsx" => Workbook(new string(' ', Megabyte), times: 120),
        "elements.xlsx" => Workbook("<a>", times: 200_000),
        "zeros.arrow" => Arrow(Zeros(), CompressionCodecType.Zstd),
        "entry.arrow" => Arrow(OneLongEntry()),
        "structs.arrow" => Arrow(Structs(100)),
        "zeros.parquet" => Parquet(Zeros(), hasDictionary: false),
        "entry.parquet" => Parquet(OneLongEntry(), hasDictionary: true),
        "structs.parquet" => Groups(500),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    private static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    private static byte[] Contract(string check, bool isOnTable = false) =>
        Encoding.UTF8.GetBytes($"formatVersion: 1\ncolumns:\n  region:\n    type: string\n{(isOnTable ? "" : "    ")}checks: [{{ {check} }}]\n");

    // Members that follow one another are one file.
    private static byte[] Gzip(string text, int times)
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.SmallestSize))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return [.. Enumerable.Repeat(member.ToArray(), times).SelectMany(bytes => bytes)];
    }

    private static byte[] Workbook(string xml, int times)
    {
        using var stream = new MemoryStream();
        Frame.Read(new MemoryStream("a\n1\n"u8.ToArray())).Write(stream, new FrameWriteOptions { Format = FrameFormat.Excel });
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update))
        {
            ZipArchiveEntry old = archive.Entries.Single(part => part.FullName.Contains("worksheets/"));
            old.Delete();
            using Stream sheet = archive.CreateEntry(old.FullName, CompressionLevel.SmallestSize).Open();
            sheet.Write(Encoding.UTF8.GetBytes("<worksheet>" + Repeat(xml, times)));
        }

        return stream.ToArray();
    }

    private static BinaryArray Zeros() => new(BinaryType.Default, 1, new ArrowBuffer.Builder<int>().Append(0).Append(120 * Megabyte).Build(), new ArrowBuffer(new byte[120 * Megabyte]), ArrowBuffer.Empty);

    private static DictionaryArray OneLongEntry() => new(
        new DictionaryType(Int32Type.Default, StringType.Default, ordered: false),
        new Int32Array.Builder().AppendRange(new int[50_000]).Build(),
        new StringArray.Builder().Append(new string('a', Megabyte / 4)).Build());

    private static IArrowArray Structs(int depth) => depth == 0 ? new Int32Array.Builder().Append(1).Build()
        : Structs(depth - 1) is var inner ? new StructArray(new StructType([new Field("a", inner.Data.DataType, nullable: false)]), 1, [inner], ArrowBuffer.Empty) : null;

    private static RecordBatch Batch(IArrowArray column) => new(new Schema([new Field("a", column.Data.DataType, nullable: false)], null), [column], column.Length);

    private static byte[] Arrow(IArrowArray column, CompressionCodecType? codec = null)
    {
        using var stream = new MemoryStream();
        RecordBatch batch = Batch(column);
        using var writer = new ArrowFileWriter(stream, batch.Schema, leaveOpen: true, new IpcOptions { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() });
        writer.WriteRecordBatch(batch);
        writer.WriteEnd();
        return stream.ToArray();
    }

    private static byte[] Groups(int depth)
    {
        using var stream = new MemoryStream();
        Node leaf = new PrimitiveNode("a", Repetition.Required, LogicalType.None(), PhysicalType.Int32);
        using var root = (GroupNode)Enumerable.Range(0, depth).Aggregate(leaf, (inner, _) => new GroupNode("a", Repetition.Required, [inner]));
        using WriterProperties properties = WriterProperties.GetDefaultWriterProperties();
        using var writer = new ParquetFileWriter(stream, root, properties, leaveOpen: true);
        writer.Close();
        return stream.ToArray();
    }

    private static byte[] Parquet(IArrowArray column, bool hasDictionary)
    {
        using var stream = new MemoryStream();
        RecordBatch batch = Batch(column);
        using WriterPropertiesBuilder builder = new WriterPropertiesBuilder().Compression(Compression.Zstd).DisableStatistics();
        using WriterProperties properties = (hasDictionary ? builder : builder.DisableDictionary()).Build();
        using var writer = new ParquetSharp.Arrow.FileWriter(stream, batch.Schema, properties, leaveOpen: true);
        writer.WriteRecordBatch(batch);
        writer.Close();
        return stream.ToArray();
    }
}
