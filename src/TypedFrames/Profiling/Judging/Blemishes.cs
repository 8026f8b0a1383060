using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>How many of a column's values seem wrong in each way, as far as its profile shows.</summary>
internal sealed class Blemishes(ColumnFacts column)
{
    private const double Mostly = 0.8;

    public long Missing => column.Rows - column.Count;

    public long Padded => Looks(TextLook.Padded);

    /// <summary>Among short codes or a few words, <c>NA</c> and <c>None</c> may mean what they say.</summary>
    public long NullWords => column.Text?.Longest > 2 && (column.Role != ColumnRole.Category || column.Nulls > 0 || Typed is not null) ? Looks(TextLook.NullWord) : 0;

    /// <summary>What text mostly is, if that is numbers or dates.</summary>
    public TextLook? Typed => ((TextLook[])[TextLook.Number, TextLook.Date]).Where(look => Looks(look) > Mostly * Written).Select(look => (TextLook?)look).FirstOrDefault();

    /// <summary>The values that are not of the kind that the rest are.</summary>
    public long Misfits => (Typed ?? column.Role switch { ColumnRole.Email => TextLook.Email, ColumnRole.WebAddress => TextLook.WebAddress, ColumnRole.PhoneNumber => TextLook.PhoneNumber, _ => (TextLook?)null })
        is { } look ? Written - Looks(look) : 0;

    /// <summary>Those that differ only in case from a commoner category.</summary>
    public long Variants => column.Role != ColumnRole.Category || column.Categories is null ? 0 : column.Categories.Counts
        .GroupBy(text => text.Key.Trim(), text => text.Value).Select(same => (Text: same.Key, Count: same.Sum()))
        .GroupBy(text => text.Text, text => text.Count, StringComparer.OrdinalIgnoreCase).Sum(same => same.Sum() - same.Max());

    /// <summary>Measures over three interquartile ranges outside the quartiles.</summary>
    public long FarOut => column is { Role: ColumnRole.Measure, Numbers: { Count: > 0 } numbers } && column.Type.Is(TypeFamilies.Number)
        && (numbers.Quantile(0.25), numbers.Quantile(0.75)) is var (low, high) && 3 * (high - low) is > 0 and < double.PositiveInfinity and var reach
        ? numbers.CountBelow(low - reach) + numbers.Count - numbers.CountAtMost(high + reach)
        : 0;

    private long Written => column.Count - Looks(TextLook.NullWord);

    private long Looks(TextLook look) => column.Text?.Looks[(int)look] ?? 0;
}
