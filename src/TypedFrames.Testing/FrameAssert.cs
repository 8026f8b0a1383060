using TypedFrames.Foundation;
using TypedFrames.Testing;

namespace TypedFrames;

/// <summary>Assertions for any test framework. Each throws a <see cref="FrameAssertException"/>.</summary>
public static class FrameAssert
{
    /// <summary>Two tables are equal, as <see cref="FrameComparison.Of"/> has it.</summary>
    public static void Equal(FrameSource expected, FrameSource actual, FrameCompareOptions? options = null, CancellationToken cancellationToken = default) =>
        RequireEqual(FrameComparison.Of(expected, actual, options, cancellationToken));

    /// <inheritdoc cref="Equal"/>
    public static async Task EqualAsync(FrameSource expected, FrameSource actual, FrameCompareOptions? options = null, CancellationToken cancellationToken = default) =>
        RequireEqual(await FrameComparison.OfAsync(expected, actual, options, cancellationToken).ConfigureAwait(false));

    /// <summary>A function throws on none of many generated frames. If it does, the frame is cut down to the fewest valid rows on which it still does.</summary>
    public static void ForAll(FrameContract contract, Action<Frame> property, FrameForAllOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(null, new PropertyRun<Frame>(contract, contract.Generate, PropertyRun.Blocking(property), options ?? new()).RunAsync, cancellationToken);

    /// <inheritdoc cref="ForAll(FrameContract, Action{Frame}, FrameForAllOptions?, CancellationToken)"/>
    public static void ForAll<T>(Action<Frame<T>> property, FrameForAllOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> =>
        Job.Run(null, new PropertyRun<Frame<T>>(FrameContract.Of<T>(), FrameContract.Of<T>().Generate, PropertyRun.Blocking(property), options ?? new()).RunAsync, cancellationToken);

    /// <inheritdoc cref="ForAll(FrameContract, Action{Frame}, FrameForAllOptions?, CancellationToken)"/>
    public static Task ForAllAsync(FrameContract contract, Func<Frame, Task> property, FrameForAllOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(null, new PropertyRun<Frame>(contract, contract.Generate, Arguments.Given(property), options ?? new()).RunAsync, cancellationToken);

    /// <inheritdoc cref="ForAll(FrameContract, Action{Frame}, FrameForAllOptions?, CancellationToken)"/>
    public static Task ForAllAsync<T>(Func<Frame<T>, Task> property, FrameForAllOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> =>
        Job.RunAsync(null, new PropertyRun<Frame<T>>(FrameContract.Of<T>(), FrameContract.Of<T>().Generate, Arguments.Given(property), options ?? new()).RunAsync, cancellationToken);

    private static void RequireEqual(FrameComparison comparison)
    {
        if (!comparison.AreEqual)
        {
            throw new FrameAssertException($"{comparison}{Environment.NewLine}{Environment.NewLine}", "FrameCompareOptions allows a tolerance, another row order or a key.") { Comparison = comparison };
        }
    }
}
