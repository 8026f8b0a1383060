using System.Buffers;
using System.Buffers.Binary;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>
/// Keys with their rows, dealt by hash into parts that can be judged one at a time. Whatever is beyond the budget goes to a temporary file.
/// An entry is a hash and a row, and for a key of over 64 bits its length and its bytes.
/// </summary>
internal sealed class KeyLog(long budget, Job job) : IDisposable
{
    public const int Parts = 256;

    private const int HeadSize = 2 * sizeof(ulong);
    private const int LongestWait = 256 << 20;

    private readonly Part[] parts = [.. Enumerable.Range(0, Parts).Select(_ => new Part())];
    private readonly string path = TemporaryFile.NewPath(job);
    private FileStream? file;
    private bool hasBytes;
    private long waiting;

    public long BytesIn(int part) => parts[part].Waiting.WrittenCount + parts[part].Written.Sum(stretch => (long)stretch.Length);

    public void Add(KeyColumn keys, long firstRow)
    {
        hasBytes = keys.Bytes is not null;
        TextView view = keys.Bytes is null ? default : keys.Bytes.View;
        ReadOnlySpan<ulong> hashes = keys.Hashes.As<ulong>();
        for (int row = 0; row < hashes.Length; row++)
        {
            if (keys.Present?[row] == false)
            {
                continue;
            }

            // A set goes by the lowest bits and the highest 32.
            ArrayBufferWriter<byte> part = parts[(byte)(hashes[row] >> 4)].Waiting;
            int size = HeadSize + (hasBytes ? sizeof(int) + view[row].Length : 0);
            Span<byte> entry = part.GetSpan(size);
            BinaryPrimitives.WriteUInt64LittleEndian(entry, hashes[row]);
            BinaryPrimitives.WriteInt64LittleEndian(entry[sizeof(ulong)..], firstRow + row);
            if (hasBytes)
            {
                BinaryPrimitives.WriteInt32LittleEndian(entry[HeadSize..], view[row].Length);
                view[row].CopyTo(entry[(HeadSize + sizeof(int))..]);
            }

            part.Advance(size);
            waiting += size;
        }
    }

    /// <summary>Is called after each batch. A buffer that doubles can take twice what it holds.</summary>
    public async ValueTask KeepToBudgetAsync()
    {
        if (waiting <= Math.Min(budget / 2, LongestWait))
        {
            return;
        }

        try
        {
            file ??= TemporaryFile.Create(path, job);
            foreach (Part part in parts.Where(part => part.Waiting.WrittenCount > 0))
            {
                part.Written.Add((file.Position, part.Waiting.WrittenCount));
                await job.WriteAsync(file, part.Waiting.WrittenMemory).ConfigureAwait(false);

                // A key that repeats for a while must not leave its part's buffer large for good.
                part.Waiting = part.Waiting.Capacity > 4 * waiting / Parts ? new() : part.Waiting;
                part.Waiting.ResetWrittenCount();
            }

            waiting = 0;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }

    /// <summary>Goes through a part in the order of its rows, once all keys have been added.</summary>
    /// <param name="part">Which part.</param>
    /// <param name="round">Which share of its keys is wanted, from 0.</param>
    /// <param name="rounds">How many shares there are.</param>
    /// <param name="take">Is given keys, and their rows as 64-bit numbers. They last only for the call.</param>
    /// <param name="givesUp">Is asked after each stretch of keys that comes from the file.</param>
    /// <returns>Whether it came to the end.</returns>
    public async ValueTask<bool> ReadAsync(int part, int round, int rounds, Action<KeyColumn, ByteBuffer, Arena> take, Func<bool>? givesUp = null)
    {
        using var arena = new Arena();
        foreach ((long start, int length) in parts[part].Written)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            ByteBuffer entries = arena.Allocate<byte>(length);
            try
            {
                file!.Position = start;
                _ = await job.FillAsync(file, entries.Memory).ConfigureAwait(false) == length ? 0 : throw new EndOfStreamException();
            }
            catch (Exception error) when (FileErrors.Covers(error))
            {
                throw FileErrors.Reading(path, error);
            }

            Decode(entries.Span, round, rounds, arena, take);
            arena.Dispose();
            if (givesUp?.Invoke() == true)
            {
                return false;
            }
        }

        Decode(parts[part].Waiting.WrittenSpan, round, rounds, arena, take);
        return true;
    }

    public void Dispose() => file?.Dispose();

    private void Decode(ReadOnlySpan<byte> entries, int round, int rounds, Arena arena, Action<KeyColumn, ByteBuffer, Arena> take)
    {
        int most = entries.Length / HeadSize, count = 0;
        (ByteBuffer hashes, ByteBuffer rows, ByteBuffer ends) = (arena.Allocate<ulong>(most), arena.Allocate<long>(most), arena.Allocate<int>(most + 1L));
        ByteBuffer bytes = arena.Allocate<byte>((hasBytes ? entries.Length : 0L) + TextView.Slack);
        ends.As<int>()[0] = 0;
        while (!entries.IsEmpty)
        {
            ulong hash = BinaryPrimitives.ReadUInt64LittleEndian(entries);
            ReadOnlySpan<byte> key = hasBytes ? entries.Slice(HeadSize + sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(entries[HeadSize..])) : [];
            if (((uint)hash >> 12) % rounds == round)
            {
                (hashes.As<ulong>()[count], rows.As<long>()[count]) = (hash, BinaryPrimitives.ReadInt64LittleEndian(entries[sizeof(ulong)..]));
                key.CopyTo(bytes.Span[ends.As<int>()[count]..]);
                ends.As<int>()[count + 1] = ends.As<int>()[count++] + key.Length;
            }

            entries = entries[(HeadSize + (hasBytes ? sizeof(int) + key.Length : 0))..];
        }

        if (count > 0)
        {
            take(new KeyColumn(hashes.Slice(0, count * sizeof(ulong)), hasBytes ? new TextChunk(count, ends.Slice(0, (count + 1) * sizeof(int)), bytes) : null, null), rows, arena);
        }
    }

    private sealed class Part
    {
        public ArrayBufferWriter<byte> Waiting { get; set; } = new();

        public List<(long Start, int Length)> Written { get; } = [];
    }
}
