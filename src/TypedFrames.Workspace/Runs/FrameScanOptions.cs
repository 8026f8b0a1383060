namespace TypedFrames;

/// <summary>What a scan does if an earlier run has its idempotency key.</summary>
public enum KeyReuse
{
    /// <summary>It gives that run, finishing it first if need be. If the input, the baseline or the options differ, that is an error.</summary>
    Reuse,

    /// <summary>It runs again, and the earlier run is removed once the new one has a result.</summary>
    Overwrite,

    /// <summary>It is an error.</summary>
    Fail,
}

/// <summary>The options of <see cref="FrameWorkspace.Scan"/>.</summary>
public sealed record FrameScanOptions : FrameOptions
{
    /// <summary>The baseline's name. Null is the only one, or else <c>default</c>.</summary>
    public string? Baseline { get; init; }

    /// <summary>A contract file to run in place of the baseline's.</summary>
    public string? Contract { get; init; }

    /// <summary>Read options, which outrank those of the baseline. <see cref="FrameReadOptions.MaxColumns"/> holds for every format here.</summary>
    public FrameReadOptions? Read { get; init; }

    /// <summary>Keeps values from the data out of the run's folder and its reports.</summary>
    public bool Redact { get; init; }

    /// <summary>The least severity of a check that fails the run.</summary>
    public CheckSeverity FailOn { get; init; }

    /// <summary>The least severity of drift that fails the run, or <see cref="DriftSeverity.None"/> if drift only warns. Null is as the baseline says.</summary>
    public DriftSeverity? FailOnDrift { get; init; }

    /// <summary>Columns whose drift is expected, beside those that the baseline names.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>The most examples that a check keeps; 10 unless set.</summary>
    public int MaxExamples { get; init => field = (int)Limit(value, nameof(MaxExamples))!; } = FrameValidationOptions.Default.MaxExamples;

    /// <summary>A contract file to run beside the baseline's. The run is then a shadow run, which judges the candidate and not the data.</summary>
    public string? Candidate { get; init; }

    /// <summary>Whether a shadow run fails if a check fails under the candidate and not under the baseline's contract. Otherwise it warns.</summary>
    public bool FailOnRegression { get; init; }

    /// <summary>Names this piece of work, so that it is done once however often it is asked for.</summary>
    public string? IdempotencyKey { get; init => field = value is "" ? throw new ArgumentException("A key cannot be empty.", nameof(IdempotencyKey)) : value; }

    /// <summary>What happens if a run has that key already.</summary>
    public KeyReuse OnExisting { get; init; }

    /// <summary>The most bytes that the files may have on disk.</summary>
    public long? MaxBytes { get; init => field = Limit(value, nameof(MaxBytes)); }

    /// <summary>The most rows that the table may have.</summary>
    public long? MaxRows { get; init => field = Limit(value, nameof(MaxRows)); }

    /// <summary>The most checks that a contract may run, those that every contract has included.</summary>
    public int? MaxChecks { get; init => field = (int?)Limit(value, nameof(MaxChecks)); }

    /// <summary>The longest that the run may take.</summary>
    public TimeSpan? MaxTime
    {
        get;
        init => field = value is null or { Ticks: > 0, TotalDays: <= 30 } ? value : throw new ArgumentOutOfRangeException(nameof(MaxTime), value, "It must be above 0 and at most 30 days.");
    }

    /// <summary>The clock by which the run is dated and timed. Null is the system's.</summary>
    public TimeProvider? TimeProvider { get; init; }

    private static long? Limit(long? value, string name) => value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");
}
