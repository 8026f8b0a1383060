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

public enum Payment
{
    Cash,

    [Named("credit card")]
    CreditCard,
    Voucher = 7,
}

public readonly record struct OrderId(long Value);

public sealed record Sku(string Text);

/// <summary>Where a parcel goes.</summary>
/// <param name="Zip">The postcode, as in <c>02134</c>.</param>
/// <param name="Floor">Counted from <see langword="null"/> upwards.</param>
[FrameSchema]
public partial record Address([Matches("[0-9]{5}")] string Zip, [AtLeast(0)] int? Floor)
{
    [Check] private bool HasNoTower => Floor is not > 99;
}

[FrameSchema]
public partial record Rich(
    [RowKey] OrderId Id, [Digits(19, 4)] decimal Price, decimal? Rate, Guid Token, TimeOnly Opens, TimeSpan? Took, byte[]? Blob, Payment Pay, Payment? Refund, [StartsWith("S")] Sku? Code,
    [TextLength(1, 3), ItemCount(0, 3)] IReadOnlyList<string> Labels, List<double?[]>? Grid, Address? Home, [Digits(5, 2)] decimal[] Parts, Address[] Stops)
{
    public static Rich[] Random(int count)
    {
        var random = new Random(1);
        T[] Some<T>(Func<T> make) => [.. Enumerable.Range(0, random.Next(3)).Select(_ => make())];
        T Maybe<T>(T value) => random.Next(3) == 0 ? default : value;
        Address Place() => new($"{random.Next(100_000):00000}", Maybe<int?>(random.Next(9)));
        return [.. Enumerable.Range(0, count).Select(id => new Rich(
            new OrderId(id), random.NextInt64(-1L << 60, 1L << 60) / 10_000m, Maybe<decimal?>(random.Next() / 1e9m), new Guid(random.GetItems<byte>([0, 7, 200, 255], 16)),
            new TimeOnly(random.NextInt64(TimeSpan.TicksPerDay)), Maybe<TimeSpan?>(new TimeSpan(random.NextInt64(-1L << 50, 1L << 50))), Maybe(Some(() => (byte)random.Next(256))),
            random.Pick(Enum.GetValues<Payment>()), Maybe<Payment?>(Payment.Voucher), Maybe(new Sku("S" + id)), Some(() => random.Pick("a", "\"", "é,", "NA")),
            Maybe(Some(() => Some(() => Maybe<double?>(random.Pick(0.1, double.NaN, -3)))).ToList()), Maybe(Place()), Some(() => random.Next(99_999) / 100m), Some(Place)))];
    }

    /// <summary>Records compare their lists by reference, and decimals print their zeros.</summary>
    public string Spell() => string.Join('|', Id, Price / 1.000000000000000000000000000m, Rate / 1.000000000000000000000000000m, Token, Opens.Ticks, Took, Blob is null ? null : "x" + Convert.ToHexString(Blob), Pay, Refund, Code,
        string.Join(';', Labels), Grid?.Count, string.Join(';', Grid?.Select(line => $"{line.Length}:{string.Join(' ', line)}") ?? []), Home, string.Join(';', Parts.Select(part => (double)part)), string.Join(';', Stops.AsEnumerable()));
}
