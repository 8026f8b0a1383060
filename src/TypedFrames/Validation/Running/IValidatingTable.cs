using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Validation;

/// <summary>A table whose engine runs a contract's checks itself.</summary>
internal interface IValidatingTable : IEngineTable
{
    ValueTask<ValidationReport> ValidateAsync(FrameContract contract, FrameValidationOptions options, Job job);
}
