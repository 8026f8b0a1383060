using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Testing;

namespace TypedFrames;

/// <summary>How one table differs from another.</summary>
public sealed class FrameComparison
{
    internal FrameComparison(long expectedRows, long actualRows, IReadOnlyList<FrameDifference> differences, IReadOnlyList<FrameNotice> notices) =>
        (ExpectedRowCount, ActualRowCount, Differences, Notices) = (expectedRows, actualRows, differences, notices);

    /// <summary>Whether there is no difference.</summary>
    public bool AreEqual => Differences.Count == 0;

    /// <summary>The rows of the expected table.</summary>
    public long ExpectedRowCount { get; }

    /// <summary>The rows of the actual table.</summary>
    public long ActualRowCount { get; }

    /// <summary>Those of the columns first, then of the rows, then of the values.</summary>
    public IReadOnlyList<FrameDifference> Differences { get; }

    /// <summary>Whatever was guessed in reading either.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    internal string[] Lines =>
    [
        AreEqual ? $"SAME: {Wording.Count(ActualRowCount, "row")}" : $"DIFFERENT: expected {Wording.Count(ExpectedRowCount, "row")}, found {Wording.Number(ActualRowCount)}",
        .. Differences.SelectMany(difference => difference.Lines.Prepend("")),
    ];

    /// <summary>Reads both tables into memory, and compares them. Nulls equal nulls, and NaN equals NaN.</summary>
    /// <exception cref="FrameException">A table cannot be read, or lacks a column of the key.</exception>
    public static FrameComparison Of(FrameSource expected, FrameSource actual, FrameCompareOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => TableComparer.CompareAsync(expected, actual, options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="Of"/>
    public static Task<FrameComparison> OfAsync(FrameSource expected, FrameSource actual, FrameCompareOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => TableComparer.CompareAsync(expected, actual, options ?? new(), job), cancellationToken);

    /// <summary>As the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("comparison", Notices, WriteFields);

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Lines);

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteBoolean("equal", AreEqual);
        json.WriteNumber("expectedRows", ExpectedRowCount);
        json.WriteNumber("rows", ActualRowCount);
        json.WriteObjects("differences", Differences, difference => difference.WriteFields(json));
    }
}
