using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>What is asked of a stream that a stranger sent.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Format">The format that it is said to have, if any.</param>
/// <param name="MostBytes">The most that it may expand to, however it is compressed.</param>
internal sealed record Upload(string Name, FrameFormat? Format, long MostBytes)
{
    public const string WrongFormat = "wrong-format";

    // An empty field of text is one byte, and the widest value of a fixed size takes sixteen.
    private const int HeldPerByte = 16;

    public void RequireWithinLimit(long expanded)
    {
        if (expanded > MostBytes)
        {
            throw new FrameException(ErrorCodes.Limit, $"{Name}: it expands to more than the limit of {Wording.Count(MostBytes, "byte")}.", "Send fewer rows at a time.");
        }
    }

    /// <summary>Sparse keys, nulls and dictionaries make a large table of few bytes, with no compression.</summary>
    public IAsyncEnumerable<Batch> Bound(IAsyncEnumerable<Batch> batches)
    {
        long held = 0;
        return batches.Select(batch =>
        {
            RequireWithinLimit((held += batch.Columns.Sum(column => column.Size)) / HeldPerByte);
            return batch;
        });
    }

    /// <summary>The content must be what it is said to be. The two layouts of JSON, and those of Arrow, pass for each other.</summary>
    public void RequireFormat(FrameFormat found)
    {
        static FrameFormat Family(FrameFormat format) => format switch { FrameFormat.JsonLines => FrameFormat.Json, FrameFormat.ArrowStream => FrameFormat.Arrow, _ => format };
        if (Format is { } said && Family(said) != Family(found))
        {
            throw new FrameException(WrongFormat, $"{Name}: it is said to be {said}, but does not start as a table in that format does.", "Correct the content or its type.");
        }
    }
}
