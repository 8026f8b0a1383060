namespace TypedFrames.Tests.Databases;

/// <summary>Two columns of each type, which between them hold every pair of its awkward values.</summary>
[FrameSchema]
public partial record Awkward(
    [RowKey] int Id, string? Part, double? Usual, string? Form, double?[]? Numbers, string?[]? Words,
    long? LongA, long? LongB,
    int? IntA, int? IntB,
    ulong? BigA, ulong? BigB,
    double? RealA, double? RealB,
    float? SingleA, float? SingleB,
    [property: Digits(12, 2)] decimal? MoneyA, [property: Digits(12, 2)] decimal? MoneyB,
    decimal? ExactA, decimal? ExactB,
    string? TextA, string? TextB,
    DateOnly? DayA, DateOnly? DayB,
    DateTime? LocalA, DateTime? LocalB,
    DateTimeOffset? InstantA, DateTimeOffset? InstantB,
    TimeOnly? ClockA, TimeOnly? ClockB,
    TimeSpan? SpanA, TimeSpan? SpanB,
    bool? FlagA, bool? FlagB,
    Guid? TokenA, Guid? TokenB,
    byte[]? BytesA, byte[]? BytesB)
{
    private const int Side = 20;

    private static readonly long?[] Longs = [null, 0, 1, -1, 2, -2, 3, 7, -7, 10, 365, int.MaxValue, int.MinValue, 3_037_000_500, 1L << 53, (1L << 53) + 1, long.MaxValue, long.MaxValue - 1, long.MinValue, long.MinValue + 1];
    private static readonly int?[] Ints = [null, 0, 1, -1, 2, 5, -5, 127, 128, -129, 255, 256, 46_341, 16_777_217, 3_652_058, int.MaxValue, int.MinValue];
    private static readonly ulong?[] Bigs = [null, 0, 1, 2, 7, uint.MaxValue, 1UL << 32, long.MaxValue, 1UL << 63, (1UL << 63) + 1025, ulong.MaxValue - 1, ulong.MaxValue];
    private static readonly double?[] Reals =
        [null, 0, -0.0, 1, -1, 0.1, 0.5, 1.5, 2.5, -2.5, 0.49999999999999994, 3.14159274, 4503599627370497, 9223372036854775808, 1e-200, double.Epsilon, double.MaxValue, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    private static readonly float?[] Singles = [null, 0, -0f, 1, 0.1f, 2.5f, -3.5f, 16_777_216, 1e-30f, float.Epsilon, float.MaxValue, float.NaN, float.PositiveInfinity, float.NegativeInfinity];
    private static readonly decimal?[] Moneys = [null, 0, 0.01m, 0.1m, 0.5m, 1, -1, 1.5m, 2.5m, -2.5m, 3, 19.99m, -0.07m, 9_999_999_999.99m, -9_999_999_999.99m];
    private static readonly decimal?[] Exacts = [null, 0, 0.000000001m, 0.1m, 0.5m, 1, 3, -2.5m, 0.333333333m, 123_456_789.123456789m, 9_999_999_999_999_999_999.999999999m, -9_007_199_254_740_993m];
    private static readonly string[] Texts =
        [null, "", " ", "a", "A", "a ", "B", "ab", "é", "e\u0301", "ß", "İıǅ", "😀", "\uFFFD", "\u00A0a\u2003\t", "a\n", "%_", @"\'", "٣7", "𐐨\uFF5E"];

    private static readonly string[] Forms =
    [
        null, "ann@example.org", "zoë@bücher.example", "a@b", "a b@c.de", "ann@example.org\n", "😀@x.yz", "https://example.org/a?b=1", "HTTP://x.y", "ftp://x.y", "http://", "https://例え.jp/ä", "+49 (30) 123-4567",
        "12345", "٠١٢٣٤٥٦٧٨", "EUR", "eur", "XXY", " pad", "zero\u200Bwidth", "Ã©", "bell\a", "SKU-123456", "SKU-1234567", "SKU-١٢٣٤٥٦",
    ];

    private static readonly DateOnly?[] Days = [null, DateOnly.MinValue, new(1582, 10, 10), new(1900, 3, 1), new(1969, 12, 31), new(1970, 1, 1), new(2000, 2, 29), new(2024, 12, 29), new(2024, 12, 31), DateOnly.MaxValue];
    private static readonly DateTime?[] Locals =
        [null, DateTime.MinValue, new(1582, 10, 10, 1, 2, 3), DateTime.UnixEpoch.AddTicks(-10), new(1970, 1, 1), new(2024, 4, 7, 2, 50, 0), new(2024, 9, 29, 3, 0, 0), new(2024, 12, 31, 23, 59, 59, 999, 999), DateTime.MaxValue.AddTicks(-9)];

    private static readonly TimeOnly?[] Clocks = [null, TimeOnly.MinValue, new(10), new(8, 30), new(12, 0, 0, 500), new(23, 59, 59, 999, 999)];
    private static readonly TimeSpan?[] Spans = [null, TimeSpan.Zero, new(10), new(-10), TimeSpan.FromHours(24), TimeSpan.FromHours(-25.5), TimeSpan.FromDays(30), new(long.MaxValue / 10 * 10), new(long.MinValue / 10 * 10)];
    private static readonly bool?[] Flags = [null, true, false];
    private static readonly Guid?[] Tokens = [null, Guid.Empty, Guid.AllBitsSet, new("80000000-0000-0000-0000-00000000000a"), new("00000001-0200-0000-0000-000000000000")];
    private static readonly byte[][] Blobs = [null, [], [0], [0, 0], [255, 92, 39], [.. Enumerable.Range(0, 100).Select(at => (byte)at)]];
    private static readonly double?[][] NumberLists = [null, [], [1], [1, 1], [0, -0.0], [double.NaN, double.NaN], [null, null], [1, null, -2, 3]];
    private static readonly string[][] WordLists = [null, [], ["a", "A"], ["a", "a"], ["", null], ["é", "e\u0301", "\",\\"], ["a", "a "]];

    public static Awkward[] All { get; } = [.. Enumerable.Range(0, Side * Side).Select(Row)];

    public static Frame<Awkward> InMemory { get; } = Frame.From(All);

    private static Awkward Row(int id)
    {
        T A<T>(T[] values) => values[id % Side % values.Length];
        T B<T>(T[] values) => values[id / Side % values.Length];
        T Each<T>(T[] values) => values[id % values.Length];
        static DateTimeOffset? Instant(DateTime? time) => time is { } utc ? new DateTimeOffset(utc.Ticks, TimeSpan.Zero) : null;
        return new(
            id, Each([null, "n", "N", "s", "s", "s", "w"]), id % 23 == 0 ? null : id % 97 == 1 ? 1e4 + id : 100 + id * 37 % 101 / 8.0, Each(Forms), Each(NumberLists), Each(WordLists),
            A(Longs), B(Longs), A(Ints), B(Ints), A(Bigs), B(Bigs), A(Reals), B(Reals), A(Singles), B(Singles), A(Moneys) + 0.00m, B(Moneys) + 0.00m, A(Exacts) + 0.000000000m, B(Exacts) + 0.000000000m,
            A(Texts), B(Texts), A(Days), B(Days),
            A(Locals), B(Locals), Instant(A(Locals)), Instant(B(Locals)), A(Clocks), B(Clocks), A(Spans), B(Spans), A(Flags), B(Flags), A(Tokens), B(Tokens), A(Blobs), B(Blobs));
    }
}
