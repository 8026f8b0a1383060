using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>Operations on days and ticks. The engine's calendar is asked only about plain dates, which have no zone.</summary>
internal sealed class Dates(Integers integers)
{
    public static Sql OfDays(Sql days) => $"(DATE '1970-01-01' + CAST({days} AS INTEGER))";

    public Value Apply(Op op, Value[] x) => op switch
    {
        Op.AddDays => Integers.Narrow(integers.Compute(Op.Add, x[0], x[1]), ColumnType.Date, Fault.DateOutOfRange),
        Op.DaysBetween => integers.Compute(Op.Subtract, x[0], x[1]) with { Type = ColumnType.Int32 },
        Op.Elapsed => integers.Compute(Op.Subtract, x[0], x[1]) with { Type = ColumnType.Duration },
        _ => Part(op, x[0]) with { Type = ColumnType.Int32 },
    };

    private Value Part(Op op, Value time)
    {
        Value Days() => time.Type == ColumnType.Date ? time : integers.Floor(time, TimeSpan.TicksPerDay);
        Value OfCalendar(Sql part, int most) => Integers.Of($"CAST(extract({part} FROM {OfDays(Days().Sql)}) AS INTEGER)", 1, most).After(time);
        Value OfClock(long unit, int count) =>
            integers.Quotient(integers.Modulo(time.Type == ColumnType.Date ? integers.Compute(Op.Multiply, time, Integers.Of(0)) : time, unit * count), Integers.Of(unit));
        return op switch
        {
            Op.Year => OfCalendar($"year", 9999),
            Op.Month => OfCalendar($"month", 12),
            Op.Day => OfCalendar($"day", 31),
            Op.DayOfYear => OfCalendar($"doy", 366),
            Op.DayOfWeek => integers.Modulo(integers.Compute(Op.Add, Days(), Integers.Of((int)DateTime.UnixEpoch.DayOfWeek)), 7),
            Op.Hour => OfClock(TimeSpan.TicksPerHour, 24),
            Op.Minute => OfClock(TimeSpan.TicksPerMinute, 60),
            _ => OfClock(TimeSpan.TicksPerSecond, 60),
        };
    }
}
