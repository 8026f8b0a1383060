using System.Reflection;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Synthesis;

namespace TypedFrames.Testing;

internal static class PropertyRun
{
    /// <summary>An async lambda would return before it failed, and so always pass.</summary>
    public static Func<TFrame, Task> Blocking<TFrame>(Action<TFrame> property) => Arguments.Given(property).Method.IsDefined(typeof(AsyncStateMachineAttribute))
        ? throw new FrameException(ErrorCodes.Usage, "The property is async, so its failures would be missed.", "Await ForAllAsync instead.")
        : frame =>
        {
            property(frame);
            return Task.CompletedTask;
        };
}

/// <summary>Tries a property on ever larger frames, and shrinks the first that fails it.</summary>
internal sealed class PropertyRun<TFrame>(FrameContract contract, Func<int, int, FrameGenerateOptions?, CancellationToken, TFrame> generate, Func<TFrame, Task> property, FrameForAllOptions options)
    where TFrame : Frame
{
    public async ValueTask<bool> RunAsync(Job job)
    {
        (int least, int most) = (Synthesizer.RowsNear(contract, 0), Synthesizer.RowsNear(contract, options.MaxRows));
        (int tried, FrameException? unmet) = (0, null);
        for (int run = 0; run < options.Runs; run++)
        {
            int rows = (int?)options.Generate?.Given?.RowCount ?? (options.Runs == 1 ? most : least + (int)((long)(most - least) * run / (options.Runs - 1))), seed = unchecked(options.Seed + run);
            TFrame frame;
            try
            {
                frame = generate(rows, seed, options.Generate, job.Cancellation);
            }
            catch (FrameException refusal) when (refusal.Code == ErrorCodes.Unsatisfiable)
            {
                // A contract may rule out some sizes, as a key of few values does.
                unmet = refusal;
                continue;
            }

            tried += rows > 0 || most == 0 ? 1 : 0;
            if (await FailureOfAsync(frame, job).ConfigureAwait(false) is { } failure)
            {
                (TFrame smallest, failure) = await ShrinkAsync(frame, failure, job).ConfigureAwait(false);
                throw new FrameAssertException(
                    string.Join(Environment.NewLine, $"The property fails on {Wording.Count(smallest.RowCount, "row")}:", smallest, $"{failure.GetType().Name}: {failure.Message}", ""),
                    FormattableString.Invariant($"They are from Generate(rows: {rows}, seed: {seed})."),
                    failure)
                { Counterexample = smallest };
            }
        }

        return tried > 0 || unmet is null ? true : throw unmet;
    }

    private async ValueTask<Exception?> FailureOfAsync(TFrame frame, Job job)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        try
        {
            await property(frame).ConfigureAwait(false);
            return null;
        }
        catch (Exception failure) when (!job.Cancellation.IsCancellationRequested)
        {
            return failure;
        }
    }

    /// <summary>Drops ever shorter runs of rows, so long as the contract's verdicts stay and the property fails in the same way.</summary>
    private async ValueTask<(TFrame Frame, Exception Failure)> ShrinkAsync(TFrame whole, Exception failure, Job job)
    {
        var judging = new FrameValidationOptions { MaxExamples = 0, Related = options.Generate?.Related, TimeProvider = options.Generate?.TimeProvider };
        bool[] Verdicts(Frame frame) => [.. contract.Validate(frame, judging, job.Cancellation).Checks.Select(check => check.Passed)];
        (bool[] verdicts, int[] rows, TFrame smallest) = (Verdicts(whole), [.. Enumerable.Range(0, (int)whole.RowCount)], whole);
        for (int length = (rows.Length + 1) / 2; length > 0;)
        {
            int before = rows.Length;
            for (int start = 0; start < rows.Length;)
            {
                int[] fewer = [.. rows[..start], .. rows.Skip(start + length)];
                var candidate = (TFrame)Selection.Of(fewer).Apply((Frame)whole);
                if (Verdicts(candidate).SequenceEqual(verdicts) && await FailureOfAsync(candidate, job).ConfigureAwait(false) is { } again && again.GetType() == failure.GetType())
                {
                    (rows, smallest, failure) = (fewer, candidate, again);
                }
                else
                {
                    start += length;
                }
            }

            length = length > 1 ? (length + 1) / 2 : rows.Length < before ? 1 : 0;
        }

        return (smallest, failure);
    }
}
