using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Repair.Detection;

/// <summary>Loads delimited text and sheets with no inferred types and no null words. Other sources keep their own types.</summary>
internal static class WrittenTable
{
    public static ValueTask<Frame> LoadAsync(FrameSource source, Job job) => UntypedRead.LoadAsync(source.AsWritten(), job);
}
