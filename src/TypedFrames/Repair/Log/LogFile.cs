using System.Buffers;
using System.Globalization;
using System.Text.Json;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Profiling;

namespace TypedFrames.Repair;

/// <summary>Writes a log as JSON Lines: for each batch, a line that describes it, and then a line for each change.</summary>
internal static class LogFile
{
    public const string Kind = "repairLog";
    private const int BlockBytes = 1 << 16;

    public static JsonSerializerOptions Relaxed { get; } = new() { Encoder = JsonValues.Options.Encoder };

    public static async ValueTask<bool> SaveAsync(RepairResult result, string path, Job job)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        try
        {
            using var file = new AtomicFile(path, job.IsAsync);
            await WriteAsync(result, file.Stream, job).ConfigureAwait(false);
            await file.CommitAsync(job).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }

    public static async ValueTask<bool> WriteAsync(RepairResult result, Stream stream, Job job)
    {
        var block = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(block, JsonValues.Options);
        void Line(Action writeFields)
        {
            json.WriteStartObject();
            writeFields();
            json.WriteEndObject();
            json.Flush();
            json.Reset();
            block.Write("\n"u8);
        }

        Line(() => WriteHeader(json, result));
        foreach (RepairChange change in result.ReadLog())
        {
            Line(() => Write(json, change));
            if (block.WrittenCount > BlockBytes)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                await job.WriteAsync(stream, block.WrittenMemory).ConfigureAwait(false);
                block.ResetWrittenCount();
            }
        }

        await job.WriteAsync(stream, block.WrittenMemory).ConfigureAwait(false);
        return true;
    }

    /// <summary>A hash of every value and its place, by which undoing knows that it has the right table and the right result.</summary>
    public static string Digest(Frame table)
    {
        ColumnData[] columns = table.GetColumns();
        ulong[] sums = Workers.Map(table.Layout.ChunkCount, at =>
        {
            using var arena = new Arena();
            ulong sum = 0;
            for (int place = 0; place < columns.Length; place++)
            {
                Span<ulong> hashes = RowHashes.Of(columns[place].Chunks[at], arena).As<ulong>();
                for (int row = 0; row < hashes.Length; row++)
                {
                    sum += StableHash.Of(hashes[row] + StableHash.Of((ulong)((table.Layout.StartOf(at) + row) * columns.Length + place)));
                }
            }

            return sum;
        });
        return sums.Aggregate(0UL, (all, sum) => all + sum).ToString("x16", CultureInfo.InvariantCulture);
    }

    private static void WriteHeader(Utf8JsonWriter json, RepairResult result)
    {
        json.WriteNumber("formatVersion", StoredFormat.Version);
        json.WriteString("kind", Kind);
        json.WriteNumber("firstRow", result.Table.FirstRow);
        result.WriteTotals(json);
        json.WriteNumber("entries", result.Table.Log.Sum(part => (long)part.Count));
        foreach ((string name, Frame table) in (ReadOnlySpan<(string, Frame)>)[("before", result.Table.Input), ("after", result.Frame)])
        {
            json.WriteStartObject(name);
            json.WriteString("digest", Digest(table));
            json.WriteStrings("required", table.GetFields().Where(field => !field.IsNullable).Select(field => field.Name));
            json.WritePropertyName("contract");
            ContractWriter.Write(new FrameContract(new ContractSpec(name) { Columns = Array.ConvertAll(table.GetFields(), ColumnSpec.ShapeOf) })).WriteTo(json);
            json.WriteEndObject();
        }

        json.WriteStartArray("sources");
        Array.ForEach(result.Table.Sources, source => json.WriteStringValue(source is { } at ? result.Table.Input.ColumnNames[at] : null));
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, RepairChange change)
    {
        json.WriteNumberOrNull("row", change.Row);
        json.WriteString("column", change.Column);
        json.WriteString("action", StepSettings.Word(change.Action));
        json.WritePropertyName("old");
        if (change.Action == RepairAction.RowDropped)
        {
            json.WriteRawValue(change.OldValue!);
        }
        else
        {
            json.WriteStringValue(change.OldValue);
        }

        json.WriteString("new", change.NewValue);
        json.WriteString("step", change.Step);
        json.WriteString("reason", change.Reason);
        if (change.IsOfAddedColumn)
        {
            json.WriteBoolean("added", true);
        }
    }
}
