using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>Data does not fit its contract. The message has counts and lines; the values are in <see cref="Report"/>.</summary>
public sealed class FrameValidationException : FrameException, IObservedFailure
{
    internal FrameValidationException(ValidationReport report, string hint)
        : base(ErrorCodes.ValidationFailed, ReportText.Summarise(report), hint) => Report = report;

    /// <summary>Every check, with its examples.</summary>
    public ValidationReport Report { get; }

    Observation IObservedFailure.Observation => Verbs.Observed(Report);
}
