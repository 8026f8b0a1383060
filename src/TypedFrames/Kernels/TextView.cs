namespace TypedFrames.Kernels;

/// <summary>UTF-8 values laid end to end, as in Arrow. Offsets ascend, and <see cref="Slack"/> readable bytes follow the last value.</summary>
internal readonly ref struct TextView
{
    /// <summary>Lets a kernel load a whole vector at any value without looking at how near the end it is.</summary>
    public const int Slack = 32;

    public TextView(ReadOnlySpan<int> offsets, ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bytes.Length - offsets[^1], Slack);
        Offsets = offsets;
        Bytes = bytes;
    }

    public ReadOnlySpan<int> Offsets { get; }

    public ReadOnlySpan<byte> Bytes { get; }

    public int Count => Offsets.Length - 1;

    /// <summary>All the values together.</summary>
    public ReadOnlySpan<byte> Whole => Bytes[Offsets[0]..Offsets[^1]];

    public ReadOnlySpan<byte> this[int row] => Bytes[Offsets[row]..Offsets[row + 1]];
}
