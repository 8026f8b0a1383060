using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Profiling;

/// <summary>A table whose engine sums it up itself.</summary>
internal interface IProfilingTable : IEngineTable
{
    /// <summary>The facts of each column, not yet reduced: the commonest texts are whole.</summary>
    /// <param name="options">The contract that gives the types, and whether to correlate.</param>
    /// <param name="findsKeys">Whether to look for repeated rows and for pairs that are keys, which costs the most.</param>
    /// <param name="job">The job.</param>
    ValueTask<TableFacts> TallyAsync(FrameProfileOptions options, bool findsKeys, Job job);
}
