using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>How some data did against a contract. <see cref="ToString"/> prints it for people.</summary>
public sealed class ValidationReport
{
    internal ValidationReport(string contract, string source, long rowCount, CheckResult[] checks, FrameNotice[] notices, bool isReduced)
    {
        (Contract, Source, RowCount, IsReduced) = (contract, source, rowCount, isReduced);
        Checks = Array.AsReadOnly(checks);
        Notices = Array.AsReadOnly(notices);
        Passed = Array.TrueForAll(checks, check => check.Passed || check.Severity != CheckSeverity.Error);
    }

    /// <summary>Whether every check of error severity has passed.</summary>
    public bool Passed { get; }

    /// <summary>Whether options left out some checks or some rows. A notice says which.</summary>
    public bool IsReduced { get; }

    /// <summary>The number of rows that were checked.</summary>
    public long RowCount { get; }

    /// <summary>Every check that ran, passed or not. Those that need a missing column do not run.</summary>
    public IReadOnlyList<CheckResult> Checks { get; }

    /// <summary>Whatever was guessed, skipped or renamed.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    internal string Contract { get; }

    internal string Source { get; }

    /// <summary>The report as the JSON that <c>typedframes validate --json</c> prints.</summary>
    public string ToJson() => ReportJson.Write(this);

    /// <summary>
    /// The examples as a frame of <c>column</c>, <c>check</c>, <c>severity</c>, <c>row</c>, <c>line</c>, <c>value</c> and <c>message</c>.
    /// That is every failure if <c>MaxExamples</c> was <see cref="int.MaxValue"/>.
    /// </summary>
    public Frame ToFrame() => ReportFrame.Of(this);

    /// <summary>The verdict, and then each check that has failures with its examples.</summary>
    public override string ToString() => ReportText.Write(this);
}
