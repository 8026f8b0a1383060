using System.Text;
using TypedFrames.Text;

namespace TypedFrames.Repair.Mending;

internal enum DateKind
{
    Date,
    DateTime,
    Timestamp,
}

/// <summary>What a column of dates in mixed formats holds, and how to read those that could have the day or the month first.</summary>
internal sealed record DateConvention(DateKind Kind, bool? DayFirst)
{
    public const string AllLayouts = "/-.";

    /// <summary>The marks for which <see cref="DayFirst"/> holds: 12/31/2024 says nothing about 01.02.2024.</summary>
    public string Layouts { get; init; } = AllLayouts;

    /// <summary>Null if the text is no date, or if writing it as this kind would take a guess or lose its time or its zone.</summary>
    public string? ToIso(string text)
    {
        if (WrittenDate.Read(text) is not { } date || Choose(date) is not { } ticks
            || (date.Kind == DateKind.Timestamp) != (Kind == DateKind.Timestamp) || (Kind == DateKind.Date && ticks % TimeSpan.TicksPerDay != 0))
        {
            return null;
        }

        Span<byte> iso = stackalloc byte[Spelling.LongestText];
        int length = new DateTimeSyntax(Kind == DateKind.Timestamp).Format(ticks, iso);
        return Encoding.ASCII.GetString(iso[..(Kind == DateKind.Date ? DateSyntax.Length : length)]);
    }

    private long? Choose(WrittenDate date) =>
        date.DayFirst is null || date.MonthFirst is null || date.DayFirst == date.MonthFirst ? date.DayFirst ?? date.MonthFirst
        : DayFirst is { } dayFirst && Layouts.Contains(date.Layout) ? (dayFirst ? date.DayFirst : date.MonthFirst) : null;
}
