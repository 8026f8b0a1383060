using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair;
using TypedFrames.Repair.Detection;

namespace TypedFrames;

/// <summary>Finds bad cells with no rules given.</summary>
public static class DetectionExtensions
{
    /// <summary>Names the cells that the rest of the table speaks against, each with a reason, a confidence and perhaps a suggestion.</summary>
    /// <exception cref="FrameException">The table cannot be read, or an option names a column that it lacks.</exception>
    public static DetectionReport Detect(this Frame frame, FrameDetectOptions? options = null, CancellationToken cancellationToken = default) =>
        FrameSource.From(frame).Detect(options, cancellationToken);

    /// <inheritdoc cref="Detect(Frame, FrameDetectOptions?, CancellationToken)"/>
    public static DetectionReport Detect(this FrameSource source, FrameDetectOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Detecting(source, options ?? FrameDetectOptions.Default), cancellationToken);

    /// <summary>Names the cells that the rest of the table speaks against, without blocking.</summary>
    /// <inheritdoc cref="Detect(FrameSource, FrameDetectOptions?, CancellationToken)"/>
    public static Task<DetectionReport> DetectAsync(this FrameSource source, FrameDetectOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Detecting(source, options ?? FrameDetectOptions.Default), cancellationToken);

    private static Func<Job, ValueTask<DetectionReport>> Detecting(FrameSource source, FrameDetectOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        return job => job.ObserveAsync("detect", async () =>
        {
            (Frame frame, SourceMarks marks) = options.Contract is null
                ? await RepairInput.LoadAsync(source.AsWritten(), [], job).ConfigureAwait(false)
                : (await TableSource.LoadAsync(source.AsWritten(), options.Contract, job).ConfigureAwait(false), SourceMarks.None);
            HashSet<int> ignored = [.. options.Ignore.Select(frame.PlaceOf)];
            List<CodedColumn> table = await job.MapAsync(frame.GetColumns().Where((_, place) => !ignored.Contains(place)).ToAsyncEnumerable(), CodedColumn.Of).ToListAsync().ConfigureAwait(false);
            return new DetectionReport(frame.RowCount, Suspects(table, marks, options.MinConfidence, job.Cancellation), job.Notices);
        }, report => new(report.RowCount, report.Cells.Count));
    }

    /// <summary>A cell keeps the first reason found against it, which is about the value as written, and takes the last suggestion.</summary>
    private static SuspectCell[] Suspects(List<CodedColumn> table, SourceMarks marks, double minConfidence, CancellationToken cancellation)
    {
        var working = new WorkingTable(table);
        Dictionary<int, SuspectCell>[] found = [.. table.Select(_ => new Dictionary<int, SuspectCell>())];
        foreach (Lesson lesson in Detectors.Learn(table, marks.With(table), cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            int place = working.PlaceOf(lesson.Column);
            working.Apply(lesson, (row, correction) =>
            {
                if (correction.Confidence >= minConfidence)
                {
                    SuspectCell? earlier = found[place].GetValueOrDefault(row);
                    string? suggestion = correction.MeansNull ? "" : correction.Suggestion ?? earlier?.Suggestion;
                    found[place][row] = new SuspectCell(row, lesson.Column, table[place][row], earlier?.Reason ?? correction.Reason, Math.Max(earlier?.Confidence ?? 0, correction.Confidence), suggestion);
                }
            });
        }

        // A later lesson may have put back what an earlier one changed.
        return [.. found.SelectMany(column => column.Values).Where(cell => cell.Suggestion is null or "" || cell.Suggestion != cell.Value).OrderBy(cell => cell.Row)];
    }
}
