using System.Globalization;
using Google.Protobuf;
using TypedFrames.Databases.Connect;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>Parameters as Spark Connect takes them. They go by name, since it binds five or more by position in the wrong order.</summary>
internal static class SparkArguments
{
    public static Argument Of(string name, object? value) => new()
    {
        Literal = value switch
        {
            null or DBNull => new() { Null = new() { Null = new() } },
            bool flag => new() { Flag = flag },
            string or char or Guid or Enum => new() { Text = value.ToString() },
            sbyte or byte or short or ushort or int => new() { Integer = Convert.ToInt32(value, null) },
            uint or long => new() { Long = Convert.ToInt64(value, null) },
            ulong or decimal => new() { Exact = new() { Value = Convert.ToString(value, CultureInfo.InvariantCulture) } },
            float single => new() { Single = single },
            double real => new() { Real = real },
            byte[] bytes => new() { Binary = ByteString.CopyFrom(bytes) },
            DateOnly day => new() { Days = day.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber },
            DateTime { Kind: DateTimeKind.Unspecified } time => new() { LocalTime = SinceEpoch(time) },
            DateTime instant => new() { Instant = SinceEpoch(instant.ToUniversalTime()) },
            DateTimeOffset instant => new() { Instant = SinceEpoch(instant.UtcDateTime) },
            TimeSpan span => new Constant { Duration = span.Ticks / TimeSpan.TicksPerMicrosecond },
            _ => throw new FrameException(ErrorCodes.UnsupportedType, $"The parameter {Wording.Quote(name)} is a {value.GetType().Name}, which Spark cannot be sent.", "Give a number, a text, a flag, a time or bytes."),
        },
    };

    private static long SinceEpoch(DateTime time) => time.Ticks / TimeSpan.TicksPerMicrosecond - DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMicrosecond;
}
