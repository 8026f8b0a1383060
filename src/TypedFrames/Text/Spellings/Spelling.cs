namespace TypedFrames.Text;

/// <summary>A way of writing numbers or dates other than the invariant one.</summary>
internal abstract class Spelling
{
    /// <summary>No longer text is respelt, and twice this is room enough for the result.</summary>
    public const int LongestText = 96;
    public const int Refused = -1;

    /// <summary>How it reads in a notice: "with a decimal comma".</summary>
    public abstract string Description { get; }

    /// <summary>Writes a value's invariant or ISO spelling, and gives its length, or <see cref="Refused"/>.</summary>
    public int Respell(ReadOnlySpan<byte> text, Span<byte> target) => text.Length > LongestText ? Refused : Rewrite(text, target);

    protected abstract int Rewrite(ReadOnlySpan<byte> text, Span<byte> target);
}
