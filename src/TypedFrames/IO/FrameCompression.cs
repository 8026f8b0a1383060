namespace TypedFrames;

/// <summary>The ways in which a written file can be compressed.</summary>
public enum FrameCompression
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>Quick, and read by every tool.</summary>
    Snappy,

    /// <summary>Small and slow.</summary>
    Gzip,

    /// <summary>Small and quick.</summary>
    Zstd,

    /// <summary>The quickest.</summary>
    Lz4,

    /// <summary>The smallest, and the slowest.</summary>
    Brotli,
}
