namespace TypedFrames;

/// <summary>A table parted into the rows that fit their contract and those that do not.</summary>
/// <typeparam name="TFrame">The frame that the valid rows make.</typeparam>
public sealed class SplitResult<TFrame>
    where TFrame : Frame
{
    internal SplitResult(TFrame valid, Frame invalid, ValidationReport report) => (Valid, Invalid, Report) = (valid, invalid, report);

    /// <summary>The rows that fail no check of error severity, in the contract's types.</summary>
    public TFrame Valid { get; }

    /// <summary>
    /// The other rows as they were written, followed by <c>_file</c>, <c>_line</c>, <c>_row</c>, <c>_checks</c> (those
    /// that the row broke) and <c>_text</c> (the whole row, if it does not have the header's fields).
    /// </summary>
    public Frame Invalid { get; }

    /// <summary>The report on all the rows.</summary>
    public ValidationReport Report { get; }

    /// <summary>Gives the three parts.</summary>
    public void Deconstruct(out TFrame valid, out Frame invalid, out ValidationReport report) => (valid, invalid, report) = (Valid, Invalid, Report);
}
