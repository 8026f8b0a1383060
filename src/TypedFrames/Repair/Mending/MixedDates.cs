namespace TypedFrames.Repair.Mending;

/// <summary>Learns how to read a column whose dates are not all written alike.</summary>
internal static class MixedDates
{
    /// <summary>Null unless over 80% of the values are dates.</summary>
    public static DateConvention? Learn(IEnumerable<(string Value, int Count)> values)
    {
        (long total, long[] kinds, Layout[] layouts) = (0, new long[3], [.. DateConvention.AllLayouts.Select(mark => new Layout(mark))]);
        foreach ((string value, int count) in values)
        {
            total += count;
            if (WrittenDate.Read(value) is { } date)
            {
                kinds[(int)date.Kind] += count;
                Array.Find(layouts, layout => layout.Mark == date.Layout)?.Add(date, count);
            }
        }

        long dates = kinds.Sum();
        if (dates * 5 <= total * 4)
        {
            return null;
        }

        DateKind kind = kinds[(int)DateKind.Timestamp] * 2 >= dates ? DateKind.Timestamp : kinds[(int)DateKind.DateTime] > 0 ? DateKind.DateTime : DateKind.Date;
        return layouts.Where(layout => layout.DayFirst is not null).GroupBy(layout => layout.DayFirst).MaxBy(agreeing => agreeing.Sum(layout => layout.Count)) is { } settled
            ? new DateConvention(kind, settled.Key) { Layouts = string.Concat(settled.Select(layout => layout.Mark)) }
            : new DateConvention(kind, DayFirst: null);
    }

    /// <summary>The values that have one mark between day and month.</summary>
    private sealed class Layout(char mark)
    {
        private long onlyDayFirst;
        private long onlyMonthFirst;

        public char Mark => mark;

        public long Count { get; private set; }

        public bool? DayFirst => Settles(onlyDayFirst, onlyMonthFirst) ? true : Settles(onlyMonthFirst, onlyDayFirst) ? false : null;

        public void Add(WrittenDate date, int count)
        {
            Count += count;
            onlyDayFirst += date.MonthFirst is null ? count : 0;
            onlyMonthFirst += date.DayFirst is null ? count : 0;
        }

        // A stray value in a hundred neither settles the order nor unsettles it.
        private bool Settles(long inFavour, long against) => inFavour > against * 100 && inFavour * 100 >= Count;
    }
}
