namespace TypedFrames.Tests;

public interface IHasAmount
{
    double Amount { get; }
}

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Order : IHasAmount
{
    [Unique]
    public required long OrderId { get; init; }

    [Between(0, 10_000)]
    public required double Amount { get; init; }

    [OneOf("Paid", "Refunded")]
    public required string Status { get; init; }

    [Named("e-mail"), Matches(".+@.+", Severity = CheckSeverity.Warning)]
    public string? Contact { get; init; }

    [AtLeast("2020-01-01")]
    public required DateOnly Placed { get; init; }

    public DateOnly? Shipped { get; init; }

    [Check]
    private bool ShipsAfterPlacing => Shipped == null || Shipped >= Placed;
}

[FrameSchema]
public partial record Everything(
    int Id, bool Flag, sbyte I8, short I16, long I64, byte U8, ushort U16, uint U32, ulong U64, float F32, double F64, string Text, DateOnly Day, DateTime Local, DateTimeOffset Instant,
    bool? MaybeFlag, int? MaybeInt, double? MaybeReal, string? MaybeText, DateOnly? MaybeDay, DateTime? MaybeLocal, DateTimeOffset? MaybeInstant)
{
    public static Everything[] Random(int seed, int count)
    {
        var random = new Random(seed);
        T Any<T>()
            where T : unmanaged, System.Numerics.INumber<T>, System.Numerics.IMinMaxValue<T> => random.Numbers<T>(1).Span[0];
        string Words() => random.Text(4, "a", "é", "😀", ",", "\"", "\n", "\r\n", "\r", " ", "NA", "\t", "a long piece of more than thirty-two bytes");
        DateOnly Day() => DateOnly.FromDayNumber(random.Next(DateOnly.MaxValue.DayNumber + 1));
        DateTime Whole() => new(random.NextInt64(DateTime.MaxValue.Ticks / 10) * 10);
        DateTime Fine() => DateTime.UnixEpoch.AddTicks(random.NextInt64(-1L << 54, 1L << 54));
        T? Maybe<T>(T value)
            where T : struct => random.Next(3) == 0 ? null : value;
        return [.. Enumerable.Range(0, count).Select(id => new Everything(
            id, random.Next(2) == 0, Any<sbyte>(), Any<short>(), Any<long>(), Any<byte>(), Any<ushort>(), Any<uint>(), Any<ulong>(), Any<float>(), Any<double>(),
            Words(), Day(), Whole(), new DateTimeOffset(Whole(), TimeSpan.Zero), Maybe(random.Next(2) == 0), Maybe(Any<int>()), Maybe(Any<double>()),
            random.Next(3) == 0 ? null : Words(), Maybe(Day()), Maybe(Fine()), Maybe(new DateTimeOffset(Fine()).ToOffset(TimeSpan.FromHours(9)))))];
    }
}
