namespace TypedFrames.Text;

/// <summary>What stands for a missing value in a column that is not text.</summary>
internal static class NullWords
{
    public static bool Contains(ReadOnlySpan<byte> text) =>
        text.IsEmpty || text.SequenceEqual("NA"u8) || text.SequenceEqual("N/A"u8) || text.SequenceEqual("null"u8)
        || text.SequenceEqual("NULL"u8) || text.SequenceEqual("None"u8) || text.SequenceEqual(@"\N"u8);

    /// <summary>What a person puts among numbers or dates where there is none. Under a contract, these may be damage.</summary>
    public static bool IsMark(ReadOnlySpan<byte> text) => text is [(byte)'?' or (byte)'-'] || text.SequenceEqual("#N/A"u8) || (text is [(byte)'*', ..] && !text.ContainsAnyExcept((byte)'*'));
}
