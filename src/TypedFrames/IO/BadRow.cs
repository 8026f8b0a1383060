using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>A row that a permissive read skipped.</summary>
public sealed class BadRow
{
    internal BadRow(string source, long line, string problem, string text) => (Source, Line, Problem, Text) = (source, line, problem, text);

    /// <summary>The file's path, or what else it came from.</summary>
    public string Source { get; }

    /// <summary>The line on which it starts, from 1.</summary>
    public long Line { get; }

    /// <summary>What is wrong with it.</summary>
    public string Problem { get; }

    /// <summary>All of it, as it was written.</summary>
    public string Text { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Source}, line {Line}: {Problem}";

    internal static void Notify(Job job, string source, long count, long firstLine)
    {
        if (count > 0)
        {
            job.Notice(NoticeCodes.BadRows, $"{source}: skipped {Wording.Count(count, "row")} that could not be read, the first on line {firstLine}.");
        }
    }
}
