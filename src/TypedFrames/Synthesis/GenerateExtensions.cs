using System.Diagnostics.CodeAnalysis;
using TypedFrames.Foundation;
using TypedFrames.Synthesis;

namespace TypedFrames;

/// <summary>Makes data that meets a contract, for tests.</summary>
[SuppressMessage("Design", "CA1000", Justification = "The type argument is the record that the member is called on.")]
public static class GenerateExtensions
{
    /// <summary>Rows that pass every check, with the values at its bounds among them. The same seed gives the same rows.</summary>
    /// <exception cref="FrameException">A check cannot be met, or cannot be broken alone.</exception>
    public static Frame Generate(this FrameContract contract, int rows, int seed = 0, FrameGenerateOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, new Synthesizer(contract, rows, seed, options ?? new()).RunAsync, cancellationToken);

    /// <inheritdoc cref="Generate(FrameContract, int, int, FrameGenerateOptions?, CancellationToken)"/>
    public static Frame<T> Generate<T>(this FrameContract<T> contract, int rows, int seed = 0, FrameGenerateOptions? options = null, CancellationToken cancellationToken = default)
    {
        Frame made = ((FrameContract)contract).Generate(rows, seed, options, cancellationToken);
        try
        {
            return contract.Read(made, new FrameValidationOptions { Depth = ValidationDepth.Off, MaxThreads = options?.MaxThreads }, cancellationToken);
        }
        catch (FrameValidationException) when (options?.Break is { } broken)
        {
            throw new FrameException(
                ErrorCodes.Usage, $"A typed frame always has its columns, types and nullability, so it cannot break {Wording.Quote(broken)}.", "Call Generate on the contract as a plain FrameContract.");
        }
    }

    extension<T>(T)
        where T : IFrameSchema<T>
    {
        /// <summary>Rows that pass every check, with the values at its bounds among them. The same seed gives the same rows.</summary>
        /// <exception cref="FrameException">A check cannot be met, or cannot be broken alone.</exception>
        public static Frame<T> Generate(int rows, int seed = 0, FrameGenerateOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().Generate(rows, seed, options, cancellationToken);
    }
}
