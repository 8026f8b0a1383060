namespace TypedFrames.Validation;

/// <summary>The examples that one check took from one batch. Wording costs more than checking a small table does, and most examples are never read.</summary>
/// <param name="Places">Each one's row and line, or -1 for either that it lacks.</param>
/// <param name="File">The file that they are in, if any.</param>
/// <param name="Describe">Words one of them, by its place among these.</param>
/// <param name="Earlier">Those of the same check that come before.</param>
internal sealed record ExampleRun((long Row, long Line)[] Places, string? File, Func<int, (string? Value, string Message)> Describe, ExampleRun? Earlier)
{
    /// <summary>These and all earlier ones.</summary>
    public int Count { get; } = Places.Length + (Earlier?.Count ?? 0);

    /// <summary>Each one's primary key, where rows have that and no number.</summary>
    public IReadOnlyDictionary<string, string?>?[]? Keys { get; init; }

    public static FailureExample[] All(ExampleRun? last)
    {
        var examples = new FailureExample[last?.Count ?? 0];
        for (ExampleRun? run = last; run is not null; run = run.Earlier)
        {
            for (int at = 0; at < run.Places.Length; at++)
            {
                (long row, long line) = run.Places[at];
                examples[run.Count - run.Places.Length + at] = new FailureExample(row < 0 ? null : row, line < 0 ? null : line, run.File, run.Describe, at) { Key = run.Keys?[at] };
            }
        }

        return examples;
    }
}
