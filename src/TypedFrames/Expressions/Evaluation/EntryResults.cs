using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Expressions;

/// <summary>Works out a function for each entry of a dictionary once, however many batches share that dictionary.</summary>
internal sealed class EntryResults(Func<TextChunk, Allocator, Chunk> function)
{
    private ConditionalWeakTable<TextChunk, Progress>? known;

    /// <summary>Null while fewer rows have been seen than there are entries, since a few rows may have been picked from a large table.</summary>
    public Chunk? For(DictionaryChunk rows)
    {
        Progress progress = LazyInitializer.EnsureInitialized(ref known, () => []).GetValue(rows.Entries, _ => new Progress());
        lock (progress.Turn)
        {
            return (progress.Rows += rows.Length) < rows.Entries.Length ? null : progress.Results ??= function(rows.Entries, Allocator.Heap);
        }
    }

    private sealed class Progress
    {
        public Lock Turn { get; } = new();

        public long Rows { get; set; }

        public Chunk? Results { get; set; }
    }
}
