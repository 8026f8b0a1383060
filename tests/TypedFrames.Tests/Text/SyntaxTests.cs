using System.Globalization;
using System.Numerics;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Text;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Text;

public class SyntaxTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Fact]
    public void Integers_parse_as_the_framework_parses_them_at_every_length()
    {
        var random = new Random(1);
        foreach (int length in Lengths)
        {
            string[] texts = [.. Enumerable.Range(0, length).Select(_ => random.Pick("", "", "-", "+") + random.Text(random.Pick(3, 11, 21), "0", "1", "2", "7", "9") + random.Pick("1", "8", "0", "x", "/", ":", "-"))];
            AssertParsed(texts, ColumnType.Int8, text => Framework<sbyte>(text, NumberStyles.AllowLeadingSign));
            AssertParsed(texts, ColumnType.Int32, text => Framework<int>(text, NumberStyles.AllowLeadingSign));
            AssertParsed(texts, ColumnType.Int64, text => Framework<long>(text, NumberStyles.AllowLeadingSign));
            AssertParsed(texts, ColumnType.UInt16, text => Framework<ushort>(text, NumberStyles.AllowLeadingSign));
            AssertParsed(texts, ColumnType.UInt64, text => Framework<ulong>(text, NumberStyles.AllowLeadingSign));
        }
    }

    [Fact]
    public void Fractions_parse_to_the_very_bits_that_the_framework_gives()
    {
        var random = new Random(2);
        string[] digits = ["0", "1", "3", "5", "9"];
        foreach (int length in Lengths)
        {
            string[] texts = [.. Enumerable.Range(0, length).Select(_ => random.Pick("", "-") + random.Text(8, digits) + "." + random.Text(12, digits) + random.Pick("1", "7", "3e-5", ".", "x"))];
            AssertParsed(texts, ColumnType.Float64, text => Framework<double>(text, NumberStyles.Float));
        }
    }

    [Fact]
    public void Every_float_survives_being_written_and_read()
    {
        var random = new Random(3);
        AssertParsed([.. random.Numbers<double>(5000).ToArray().Select(value => value.ToString("R", Invariant))], ColumnType.Float64, text => (double?)double.Parse(text, Invariant));
        AssertParsed([.. random.Numbers<float>(5000).ToArray().Select(value => value.ToString("R", Invariant))], ColumnType.Float32, text => (float?)float.Parse(text, Invariant));
        AssertParsed([.. Enumerable.Range(0, 20_000).Select(_ => (random.Next(1_000_000) / (decimal)Math.Pow(10, random.Next(12))).ToString(Invariant))], ColumnType.Float32, text => (float?)float.Parse(text, Invariant));
    }

    [Fact]
    public void Dates_parse_as_the_framework_parses_them()
    {
        var random = new Random(4);
        string[] texts =
        [
            .. Enumerable.Range(0, 30_000).Select(_ => $"{random.Pick(0, 1, 1900, 2000, 2024, 2100, 9999, random.Next(10_000)):0000}-{random.Next(20):00}-{random.Next(33):00}"),
            .. Enumerable.Range(0, 146_097 / 3).Select(step => new DateOnly(1799, 1, 1).AddDays(step * 3).ToString("O", Invariant)),
            .. Enumerable.Range(0, 5_000).Select(_ => new StringBuilder("2024-02-09") { [random.Next(10)] = (char)random.Next(33, 127) }.ToString()),
        ];
        AssertParsed(texts, ColumnType.Date, text => DateOnly.TryParseExact(text, "yyyy-MM-dd", Invariant, default, out DateOnly day) ? day.DayNumber - Epoch.DayNumber : (int?)null);
    }

    [Theory]
    [InlineData("int32", "3.0", "3")]
    [InlineData("int32", "007", "7")]
    [InlineData("int32", " 1.2e3 ", "1200")]
    [InlineData("int32", "3.5", null)]
    [InlineData("int32", "1.00000000000000000000000000000000000000000001", null)]
    [InlineData("int32", "3000000000", null)]
    [InlineData("int64", "1e999999999999", null)]
    [InlineData("int32", "1,000", null)]
    [InlineData("int32", ".", null)]
    [InlineData("float64", "9007199254740993", null)]
    [InlineData("float64", "9007199254740992", "9007199254740992.0")]
    [InlineData("float64", "3.14159265358979323846264338327950288", "3.141592653589793")]
    [InlineData("float64", "1e999", null)]
    [InlineData("float64", "1e-999", null)]
    [InlineData("float64", "-inf", "-Infinity")]
    [InlineData("float64", "-0", "-0.0")]
    [InlineData("float32", "16777217", null)]
    [InlineData("float32", "0.100000001", "0.1")]
    [InlineData("float32", "3.14159265358979", null)]
    [InlineData("float32", "1.23456e-44", null)]
    [InlineData("float32", "1e-45", "1E-45")]
    [InlineData("bool", "TRUE", "true")]
    [InlineData("bool", "0", "false")]
    [InlineData("bool", "2", null)]
    [InlineData("date", "2024-01-31 00:00:00", "2024-01-31")]
    [InlineData("date", "2024-01-31T00:00:01", null)]
    [InlineData("datetime", "2024-01-31", "2024-01-31T00:00:00")]
    [InlineData("datetime", "1969-12-31 23:59:59.123456700", "1969-12-31T23:59:59.1234567")]
    [InlineData("datetime", "2024-01-31T08:30:00.123456789", null)]
    [InlineData("datetime", "2024-01-31T08:30:00Z", null)]
    [InlineData("datetime", "2024-01-31T24:00", null)]
    [InlineData("timestamp", "2024-03-31T03:30+02:00", "2024-03-31T01:30:00Z")]
    [InlineData("timestamp", "2024-03-31 01:30:00.5-0130", "2024-03-31T03:00:00.5Z")]
    [InlineData("timestamp", "2024-03-31T01:30:00", null)]
    [InlineData("timestamp", "0001-01-01T00:00:00+01:00", null)]
    public void Conversion_never_loses_information(string type, string text, string? expected)
    {
        Converted converted = Conversion.Convert(Sliced([text]), Contract($"columns: {{x: {{type: {type}}}}}").Columns[0].Type, Allocator.Heap);

        Assert.Equal(expected, converted.Values.TextAt(0));
        Assert.Equal(expected is null, converted.Failed is not null);
    }

    private static T? Framework<T>(string text, NumberStyles styles)
        where T : struct, INumber<T> => T.TryParse(text, styles, Invariant, out T value) ? value : null;

    private static void AssertParsed<T>(string[] texts, ColumnType type, Func<string, T?> expected)
        where T : unmanaged
    {
        (Chunk values, TypedFrames.Kernels.Bitmap failed) = Conversion.Convert(Sliced(texts), type, Allocator.Heap);
        AssertSame(texts.Select(text => (text, expected(text))), texts.Select((text, row) => (text, failed?[row] == true ? (T?)null : ((FixedChunk)values).As<T>()[row])));
    }
}
