using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>A table inside a database or a cluster. Later layers extend this with the work that it can do without sending its rows.</summary>
internal interface IEngineTable
{
    /// <summary>Reads its rows after all.</summary>
    ValueTask<TableReader> OpenAsync(Job job);
}
