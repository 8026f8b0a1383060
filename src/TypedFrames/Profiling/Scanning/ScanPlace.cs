namespace TypedFrames.Profiling;

/// <summary>Where a batch stands in its table, which settles how closely it is looked at.</summary>
/// <param name="FirstRow">Its first row.</param>
/// <param name="KnownRows">How long the table is known to be, which is at least to the end of the batch.</param>
internal readonly record struct ScanPlace(long FirstRow, long KnownRows)
{
    /// <summary>Of many different values, one in so many is ranked. That leaves ranks about 0.1% off, whether or not the table goes on.</summary>
    public int Stride => KnownRows switch { <= 1 << 19 => 1, <= 1 << 21 => 4, <= 1 << 22 => 8, _ => 16 };
}
