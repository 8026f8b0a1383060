using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.Expressions;

/// <summary>Operations on dates and times. The parts of an instant are those in UTC.</summary>
internal static class DateFunctions
{
    public static Function For(Op op, ColumnType type) => op switch
    {
        Op.AddDays => (x, allocator) => Run<int, DayAddition>(x, default, ColumnType.Date, allocator),
        Op.DaysBetween => (x, allocator) => Run<int, Total<int, int>>(x, new((a, b) => a - b), ColumnType.Int32, allocator),
        Op.Elapsed => Elapsed,
        _ when type == ColumnType.Date => (x, allocator) => Run<int, DatePart<int>>(x, new(op, TimeSpan.TicksPerDay), ColumnType.Int32, allocator),
        _ => (x, allocator) => Run<long, DatePart<long>>(x, new(op, 1), ColumnType.Int32, allocator),
    };

    private static Outcome Elapsed(Chunk[] x, Allocator allocator)
    {
        FixedChunk result = FixedChunk.Allocate(ColumnType.Duration, x[0].Length, allocator);
        MapLoop.Run<long, Subtraction<long>>(((FixedChunk)x[0]).As<long>(), ((FixedChunk)x[1]).As<long>(), result.As<long>());
        return new Outcome(result);
    }

    private static Outcome Run<T, TFunction>(Chunk[] x, TFunction function, ColumnType type, Allocator allocator)
        where T : unmanaged
        where TFunction : struct, IPartial<T, int>
    {
        FixedChunk result = FixedChunk.Allocate(type, x[0].Length, allocator);
        Bitmap faults = Bitmap.Allocate(result.Length, allocator);
        PartialLoop.Run(((FixedChunk)x[0]).As<T>(), ((FixedChunk)x[^1]).As<T>(), function, result.As<int>(), faults.Words);
        return new Outcome(result, Fault.Of(Fault.DateOutOfRange, faults));
    }

    private readonly struct DayAddition : IPartial<int, int>
    {
        public bool TryApply(int a, int b, out int result)
        {
            bool inRange = (long)a + b is >= Epoch.FirstDay and <= Epoch.LastDay;
            result = inRange ? a + b : 0;
            return inRange;
        }
    }

    private readonly struct DatePart<T>(Op part, long ticksPerUnit) : IPartial<T, int>
        where T : IBinaryInteger<T>
    {
        public bool TryApply(T a, T b, out int result)
        {
            // What lies under a null may be no date at all.
            DateTime time = Epoch.ToDateTime(Math.Clamp(long.CreateTruncating(a) * ticksPerUnit, Epoch.FirstTick, Epoch.LastTick));
            result = part switch
            {
                Op.Year => time.Year,
                Op.Month => time.Month,
                Op.Day => time.Day,
                Op.DayOfWeek => (int)time.DayOfWeek,
                Op.DayOfYear => time.DayOfYear,
                Op.Hour => time.Hour,
                Op.Minute => time.Minute,
                _ => time.Second,
            };
            return true;
        }
    }
}
