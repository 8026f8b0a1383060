namespace TypedFrames.Text;

/// <summary>Dates are held as days since 1970, and dates with a time as ticks of 100 ns since then, which is all that .NET can tell apart.</summary>
internal static class Epoch
{
    public const int DayNumber = 719_162;
    public const int FirstDay = -DayNumber;
    public const int LastDay = 3_652_058 - DayNumber;
    public const long Ticks = DayNumber * TimeSpan.TicksPerDay;
    public const long FirstTick = -Ticks;
    public const long LastTick = (LastDay + 1L) * TimeSpan.TicksPerDay - 1;

    public static DateOnly ToDate(int days) => DateOnly.FromDayNumber(days + DayNumber);

    public static DateTime ToDateTime(long ticks) => new(ticks + Ticks);
}
