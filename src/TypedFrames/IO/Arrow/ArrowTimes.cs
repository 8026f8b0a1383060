using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Arrow has no unit of 100 ns. Times go out in microseconds, which reach every year, unless a value needs nanoseconds.</summary>
internal static class ArrowTimes
{
    public static bool CountsTicks(ColumnType type) => type.Kind is TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Duration;

    public static bool MayCountTicks(ColumnType type) => CountsTicks(type) || type.Children.Any(child => MayCountTicks(child.Type));

    /// <summary>The column's field, saying whether it has times that microseconds cannot hold.</summary>
    public static Field Describe(ColumnData column) => column.Field with { HasFineTimes = MayCountTicks(column.Type) && column.AllChunks().Any(HasFineTimes) };

    public static bool HasFineTimes(Chunk chunk)
    {
        if (chunk is ListChunk or StructChunk)
        {
            return chunk is ListChunk list ? HasFineTimes(list.Items) : ((StructChunk)chunk).Fields.Any(HasFineTimes);
        }

        ReadOnlySpan<long> ticks = CountsTicks(chunk.Type) ? ((FixedChunk)chunk).As<long>() : [];
        for (int row = 0; row < ticks.Length; row++)
        {
            if (ticks[row] % TimeSpan.TicksPerMicrosecond != 0 && !chunk.IsNull(row))
            {
                return true;
            }
        }

        return false;
    }
}
