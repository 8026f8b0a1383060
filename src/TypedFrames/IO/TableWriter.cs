using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Writes one format. Batches are encoded on any thread, and then put out in order.</summary>
internal abstract class TableWriter
{
    /// <summary>Puts an encoded batch out.</summary>
    public delegate ValueTask Emit(Job job);

    public virtual ValueTask StartAsync(Job job) => ValueTask.CompletedTask;

    public abstract Emit Encode(Batch batch);

    public virtual ValueTask FinishAsync(Job job) => ValueTask.CompletedTask;

    /// <summary>Encodes text into pooled memory, which is taken back once it is written.</summary>
    protected static Emit EncodeText(Stream stream, Batch batch, Action<TextBuilder> encode)
    {
        var arena = new Arena();
        var text = new TextBuilder(1, 16L * batch.RowCount * batch.Columns.Length, arena);
        encode(text);
        text.EndValue();
        TextChunk encoded = text.Build();
        return async job =>
        {
            await job.WriteAsync(stream, encoded.Bytes.Memory[..encoded.View.Offsets[1]]).ConfigureAwait(false);
            arena.Dispose();
        };
    }
}
