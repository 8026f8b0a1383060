namespace TypedFrames;

/// <summary>What becomes of a baseline that is there already. Its runs are always kept.</summary>
public enum BaselineWrite
{
    /// <summary>It is an error.</summary>
    Create,

    /// <summary>Its contract and its profile are both learned again.</summary>
    Replace,

    /// <summary>Its profile is made again, and its contract stays as it was edited. It must be there.</summary>
    KeepContract,
}

/// <summary>The options of <see cref="FrameWorkspace.Init"/>.</summary>
public sealed record FrameBaselineOptions : FrameOptions
{
    /// <summary>The baseline's name, which is also that of its folder. Null is <c>default</c>, or the only baseline if one is being learned again.</summary>
    public string? Name { get; init; }

    /// <summary>What becomes of one of that name.</summary>
    public BaselineWrite Write { get; init; }

    /// <summary>A contract file to adopt, with its comments. Null learns one from the files.</summary>
    public string? Contract { get; init; }

    /// <summary>How the files are read. Scans read theirs in the same way.</summary>
    public FrameReadOptions? Read { get; init; }

    /// <summary>Keeps values from the data out of the baseline and of all its runs. Drift then compares only the columns, their types and how much is missing.</summary>
    public bool Redact { get; init; }

    /// <summary>Columns whose drift is expected, such as the month. Only their types and nullability are learned.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>The least severity of drift that fails a scan, or <see cref="DriftSeverity.None"/> if drift only warns. Null is low.</summary>
    public DriftSeverity? FailOnDrift { get; init; }
}
