using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Reads a frame that is already in memory, without copying it.</summary>
internal sealed class FrameReader(Frame frame) : TableReader
{
    public override string Name => "the frame";

    public override IReadOnlyList<string> ColumnNames => frame.ColumnNames;

    public override long ExpectedRows => frame.RowCount;

    public override long LikelyRows => frame.RowCount;

    public override ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose) =>
        new(Array.ConvertAll(columns, Field? (column) => ArrowTimes.Describe(frame.FrameColumns[column].Data)));

    public override Field WrittenField(int column) => frame.FrameColumns[column].Data.Field;

    public override void Dispose()
    {
    }

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        long done = 0;
        for (int chunk = 0; chunk < frame.Layout.ChunkCount; chunk++)
        {
            for (int start = 0, length; (length = Math.Min(ChunkLayout.MorselRows, frame.Layout.LengthOf(chunk) - start)) > 0; start += length)
            {
                yield return new Morsel(frame, chunk, start, length) { Fraction = (double)(done += length) / frame.RowCount };
            }
        }
    }

    private sealed class Morsel(Frame frame, int chunk, int start, int length) : RawBatch
    {
        public override int RowCount => length;

        public override Chunk AsWritten(int column, Allocator allocator) => frame.FrameColumns[column].Data.Chunks[chunk].Slice(start, length);
    }
}
