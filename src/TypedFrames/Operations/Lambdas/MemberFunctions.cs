using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;

namespace TypedFrames.Operations;

/// <summary>The members that lambdas can use and rules cannot, by signature. A char counts as a string there, and an enum as an int.</summary>
internal static class MemberFunctions
{
    private static readonly Dictionary<string, Func<Node[], Node>> Table = [];

    static MemberFunctions()
    {
        AddMath();
        AddConversions();
        AddText();
        AddDates();
        AddDurations();
        AddBits<int>();
        AddBits<long>();
        AddBits<uint>();
        AddBits<ulong>();
    }

    public static Func<Node[], Node>? Find(string signature) => Table.GetValueOrDefault(signature);

    private static void AddMath()
    {
        foreach ((string name, Func<double, double> real, Func<float, float> single) in ((string, Func<double, double>, Func<float, float>)[])
        [
            ("Exp", Math.Exp, MathF.Exp), ("Log", Math.Log, MathF.Log), ("Log2", Math.Log2, MathF.Log2), ("Log10", Math.Log10, MathF.Log10), ("Cbrt", Math.Cbrt, MathF.Cbrt),
            ("Sin", Math.Sin, MathF.Sin), ("Cos", Math.Cos, MathF.Cos), ("Tan", Math.Tan, MathF.Tan), ("Asin", Math.Asin, MathF.Asin), ("Acos", Math.Acos, MathF.Acos),
            ("Atan", Math.Atan, MathF.Atan), ("Sinh", Math.Sinh, MathF.Sinh), ("Cosh", Math.Cosh, MathF.Cosh), ("Tanh", Math.Tanh, MathF.Tanh),
        ])
        {
            Add($"Math.{name}(Double)", real);
            Add($"MathF.{name}(Single)", single);
        }

        Add<double, double, double>("Math.Pow(Double,Double)", Math.Pow);
        Add<double, double, double>("Math.Log(Double,Double)", Math.Log);
        Add<double, double, double>("Math.Atan2(Double,Double)", Math.Atan2);
        Add<double, double, double>("Math.CopySign(Double,Double)", Math.CopySign);
        Add<float, float, float>("MathF.Pow(Single,Single)", MathF.Pow);
        Add<float, float>("MathF.Abs(Single)", MathF.Abs);
        Add<float, float, float>("MathF.Min(Single,Single)", MathF.Min);
        Add<float, float, float>("MathF.Max(Single,Single)", MathF.Max);
        Add<double, bool>("Double.IsInfinity(Double)", double.IsInfinity);
        Add<float, bool>("Single.IsInfinity(Single)", float.IsInfinity);
        AddRounding<double>("Math");
        AddRounding<float>("MathF");
        AddRounding<decimal>("Math");
        AddRounding<decimal>("Decimal");
        AddSigned<int>();
        AddSigned<long>();
        AddSigned<float>();
        AddSigned<double>();
        AddSigned<decimal>();
    }

    private static void AddRounding<T>(string owner)
        where T : IFloatingPoint<T>
    {
        string round = $"{owner}.Round({typeof(T).Name}";
        Add<T, int, T>($"{round},Int32)", T.Round);
        Add<T, int, T>($"{round},MidpointRounding)", (value, mode) => T.Round(value, (MidpointRounding)mode));
        Add<T, int, int, T>($"{round},Int32,MidpointRounding)", (value, digits, mode) => T.Round(value, digits, (MidpointRounding)mode));
    }

    private static void AddSigned<T>()
        where T : INumber<T>
    {
        string type = typeof(T).Name;
        Add<T, int>($"Math.Sign({type})", T.Sign);
        Add<T, T, T, T>($"Math.Clamp({type},{type},{type})", (value, least, greatest) => value < least ? least : value > greatest ? greatest : value, (_, least, greatest) => !(least > greatest));
    }

    private static void AddConversions()
    {
        AddParsing<int>();
        AddParsing<long>();
        AddParsing<double>();
        AddParsing<decimal>();
        AddConverting<sbyte>();
        AddConverting<byte>();
        AddConverting<short>();
        AddConverting<ushort>();
        AddConverting<int>();
        AddConverting<uint>();
        AddConverting<long>();
        AddConverting<ulong>();
        AddConverting<float>();
        AddConverting<double>();
        AddConverting<decimal>();
    }

    private static void AddParsing<T>()
        where T : IParsable<T> => Add<string, bool, T>(
            $"{typeof(T).Name}.Parse(String)",
            (text, _) => T.Parse(text, CultureInfo.InvariantCulture),
            (text, _) => T.TryParse(text, CultureInfo.InvariantCulture, out T? _),
            (_, _) => "text that is not a number of that type");

    private static void AddConverting<T>()
        where T : IConvertible
    {
        string type = typeof(T).Name;
        Add<T, int>($"Convert.ToInt32({type})", number => number.ToInt32(CultureInfo.InvariantCulture));
        Add<T, long>($"Convert.ToInt64({type})", number => number.ToInt64(CultureInfo.InvariantCulture));
        Add<T, double>($"Convert.ToDouble({type})", number => number.ToDouble(CultureInfo.InvariantCulture));
        Add<T, decimal>($"Convert.ToDecimal({type})", number => number.ToDecimal(CultureInfo.InvariantCulture));
    }

    private static void AddBits<T>()
        where T : IBinaryInteger<T>
    {
        string type = typeof(T).Name;
        Add<T, T, T>($"{type}.And", (a, b) => a & b);
        Add<T, T, T>($"{type}.Or", (a, b) => a | b);
        Add<T, T, T>($"{type}.ExclusiveOr", (a, b) => a ^ b);
        Add<T, T>($"{type}.Not", a => ~a);
        Add<T, int, T>($"{type}.LeftShift", (a, b) => a << b);
        Add<T, int, T>($"{type}.RightShift", (a, b) => a >> b);
    }

    private static void AddText()
    {
        // Half of a surrogate pair has no UTF-8 form.
        static bool IsCut(string text, long at) => at >= 0 && (at == text.Length || (at < text.Length && !char.IsLowSurrogate(text[(int)at])));
        static string? Cut(string text, long start, long end) => start >= 0 && start <= end && end <= text.Length ? "a place in the middle of a surrogate pair" : null;
        Add<string, int, string>("String.Substring(Int32)", (text, start) => text[start..], (text, start) => IsCut(text, start), (text, start) => Cut(text, start, text.Length));
        Add<string, int, int, string>(
            "String.Substring(Int32,Int32)",
            (text, start, length) => text.Substring(start, length),
            (text, start, length) => length >= 0 && IsCut(text, start) && IsCut(text, (long)start + length),
            (text, start, length) => Cut(text, start, (long)start + length));
        Add<string, int, ushort>("String.get_Chars(Int32)", (text, at) => text[at], (text, at) => (uint)at < text.Length);
        Add<string, string, string, string>("String.Replace(String,String)", (text, old, replacement) => text.Replace(old, replacement, StringComparison.Ordinal));
        Add<string, string, int>("String.IndexOf(String)", (text, part) => text.IndexOf(part, StringComparison.Ordinal));
        Add<string, string, int>("String.LastIndexOf(String)", (text, part) => text.LastIndexOf(part, StringComparison.Ordinal));
        Add<string, string>("String.TrimStart()", text => text.TrimStart());
        Add<string, string>("String.TrimEnd()", text => text.TrimEnd());
        Add<string, string, string>("String.Trim(String)", (text, letter) => text.Trim(letter[0]));
        Add<string, string, string>("String.TrimStart(String)", (text, letter) => text.TrimStart(letter[0]));
        Add<string, string, string>("String.TrimEnd(String)", (text, letter) => text.TrimEnd(letter[0]));
        AddPadding("PadLeft", (text, width, letter) => text.PadLeft(width, letter));
        AddPadding("PadRight", (text, width, letter) => text.PadRight(width, letter));
    }

    private static void AddPadding(string member, Func<string, int, char, string> pad)
    {
        // Rows behind a guard are padded too, so any number may arrive as a width.
        const int Widest = 10_000;
        static bool IsWidth(int width) => width is >= 0 and <= Widest;
        static string? Given(int width) => width > Widest ? "a width above the limit of 10,000" : null;
        Add<string, int, string>($"String.{member}(Int32)", (text, width) => pad(text, width, ' '), (_, width) => IsWidth(width), (_, width) => Given(width));
        Add<string, int, string, string>($"String.{member}(Int32,String)", (text, width, letter) => pad(text, width, letter[0]), (_, width, _) => IsWidth(width), (_, width, _) => Given(width));
    }

    private static void AddDates()
    {
        Add<int, int, int, DateOnly>("DateOnly..ctor(Int32,Int32,Int32)", (year, month, day) => new(year, month, day));
        Add<int, int, int, DateTime>("DateTime..ctor(Int32,Int32,Int32)", (year, month, day) => new(year, month, day));
        Table["DateTime..ctor(Int32,Int32,Int32,Int32,Int32,Int32)"] = operands => Lifting.Lift<DateTime, TimeOnly, bool, DateTime>(
            "DateTime..ctor",
            [Table["DateTime..ctor(Int32,Int32,Int32)"](operands[..3]), Lifting.Lift<int, int, int, TimeOnly>("DateTime..ctor", operands[3..], (hour, minute, second) => new(hour, minute, second))],
            (day, time, _) => day + time.ToTimeSpan());
        Add<DateOnly, int, DateOnly>("DateOnly.AddMonths(Int32)", (date, months) => date.AddMonths(months));
        Add<DateOnly, int, DateOnly>("DateOnly.AddYears(Int32)", (date, years) => date.AddYears(years));
        Add<DateOnly, TimeOnly, DateTime>("DateOnly.ToDateTime(TimeOnly)", (date, time) => date.ToDateTime(time));
        Add<DateTime, DateOnly>("DateOnly.FromDateTime(DateTime)", DateOnly.FromDateTime);
        Add<int, DateOnly>("DateOnly.FromDayNumber(Int32)", DateOnly.FromDayNumber);
        Add<DateTime, TimeOnly>("TimeOnly.FromDateTime(DateTime)", TimeOnly.FromDateTime);
        Add<TimeOnly, TimeSpan>("TimeOnly.ToTimeSpan()", time => time.ToTimeSpan());
        Add<TimeOnly, TimeSpan, TimeOnly>("TimeOnly.Add(TimeSpan)", (time, span) => time.Add(span));
        Add<TimeOnly, double, TimeOnly>("TimeOnly.AddHours(Double)", (time, hours) => time.AddHours(hours));
        Add<TimeOnly, double, TimeOnly>("TimeOnly.AddMinutes(Double)", (time, minutes) => time.AddMinutes(minutes));
        Add<TimeOnly, TimeOnly, TimeSpan>("TimeOnly.op_Subtraction(TimeOnly,TimeOnly)", (a, b) => a - b);
        Add<DateTimeOffset, DateTime>("DateTimeOffset.UtcDateTime", instant => instant.UtcDateTime);
        Add<DateTimeOffset, DateTime>("DateTimeOffset.DateTime", instant => instant.DateTime);
        Add<DateTimeOffset, long>("DateTimeOffset.ToUnixTimeSeconds()", instant => instant.ToUnixTimeSeconds());
        Add<DateTimeOffset, long>("DateTimeOffset.ToUnixTimeMilliseconds()", instant => instant.ToUnixTimeMilliseconds());
        Add<long, DateTimeOffset>("DateTimeOffset.FromUnixTimeSeconds(Int64)", DateTimeOffset.FromUnixTimeSeconds);
        Add<long, DateTimeOffset>("DateTimeOffset.FromUnixTimeMilliseconds(Int64)", DateTimeOffset.FromUnixTimeMilliseconds);
        AddTimes<DateTime>(time => time, time => time);
        AddTimes<DateTimeOffset>(instant => instant.UtcDateTime, time => new DateTimeOffset(time.Ticks, TimeSpan.Zero));
    }

    private static void AddTimes<T>(Func<T, DateTime> read, Func<DateTime, T> write)
    {
        string type = typeof(T).Name;
        void Moving<TAmount>(string member, Func<DateTime, TAmount, DateTime> move) => Add<T, TAmount, T>($"{type}.{member}", (time, amount) => write(move(read(time), amount)));
        Add<T, DateTime>($"{type}.Date", time => read(time).Date);
        Add<T, TimeSpan>($"{type}.TimeOfDay", time => read(time).TimeOfDay);
        Add<T, int>($"{type}.Millisecond", time => read(time).Millisecond);
        Add<T, long>($"{type}.Ticks", time => read(time).Ticks);
        Table[$"{type}.op_Subtraction({type},{type})"] = Table[$"{type}.Subtract({type})"] = operands => Nodes.Call(Op.Elapsed, operands);
        Moving<TimeSpan>($"op_Addition({type},TimeSpan)", (time, span) => time + span);
        Moving<TimeSpan>($"op_Subtraction({type},TimeSpan)", (time, span) => time - span);
        Moving<TimeSpan>("Add(TimeSpan)", (time, span) => time + span);
        Moving<TimeSpan>("Subtract(TimeSpan)", (time, span) => time - span);
        Moving<int>("AddYears(Int32)", (time, years) => time.AddYears(years));
        Moving<int>("AddMonths(Int32)", (time, months) => time.AddMonths(months));
        Moving<double>("AddDays(Double)", (time, days) => time.AddDays(days));
        Moving<double>("AddHours(Double)", (time, hours) => time.AddHours(hours));
        Moving<double>("AddMinutes(Double)", (time, minutes) => time.AddMinutes(minutes));
        Moving<double>("AddSeconds(Double)", (time, seconds) => time.AddSeconds(seconds));
        Moving<double>("AddMilliseconds(Double)", (time, milliseconds) => time.AddMilliseconds(milliseconds));
    }

    private static void AddDurations()
    {
        foreach ((string unit, Func<TimeSpan, int> part, Func<TimeSpan, double> total, Func<double, TimeSpan> from) in ((string, Func<TimeSpan, int>, Func<TimeSpan, double>, Func<double, TimeSpan>)[])
        [
            ("Days", span => span.Days, span => span.TotalDays, TimeSpan.FromDays),
            ("Hours", span => span.Hours, span => span.TotalHours, TimeSpan.FromHours),
            ("Minutes", span => span.Minutes, span => span.TotalMinutes, TimeSpan.FromMinutes),
            ("Seconds", span => span.Seconds, span => span.TotalSeconds, TimeSpan.FromSeconds),
            ("Milliseconds", span => span.Milliseconds, span => span.TotalMilliseconds, TimeSpan.FromMilliseconds),
        ])
        {
            Add($"TimeSpan.{unit}", part);
            Add($"TimeSpan.Total{unit}", total);
            Add($"TimeSpan.From{unit}(Double)", from);
        }

        Add<int, TimeSpan>("TimeSpan.FromDays(Int32)", TimeSpan.FromDays);
        Add<int, TimeSpan>("TimeSpan.FromHours(Int32)", TimeSpan.FromHours);
        Add<long, TimeSpan>("TimeSpan.FromMinutes(Int64)", TimeSpan.FromMinutes);
        Add<long, TimeSpan>("TimeSpan.FromSeconds(Int64)", TimeSpan.FromSeconds);
        Add<long, TimeSpan>("TimeSpan.FromMilliseconds(Int64)", TimeSpan.FromMilliseconds);
        Add<TimeSpan, long>("TimeSpan.Ticks", span => span.Ticks);
        Add<TimeSpan, TimeSpan>("TimeSpan.Duration()", span => span.Duration());
        Add<TimeSpan, TimeSpan>("TimeSpan.op_UnaryNegation(TimeSpan)", span => -span);
        Add<TimeSpan, TimeSpan, TimeSpan>("TimeSpan.op_Addition(TimeSpan,TimeSpan)", (a, b) => a + b);
        Add<TimeSpan, TimeSpan, TimeSpan>("TimeSpan.op_Subtraction(TimeSpan,TimeSpan)", (a, b) => a - b);
        Add<TimeSpan, double, TimeSpan>("TimeSpan.op_Multiply(TimeSpan,Double)", (span, factor) => span * factor);
        Add<double, TimeSpan, TimeSpan>("TimeSpan.op_Multiply(Double,TimeSpan)", (factor, span) => factor * span);
        Add<TimeSpan, double, TimeSpan>("TimeSpan.op_Division(TimeSpan,Double)", (span, divisor) => span / divisor);
        Add<TimeSpan, TimeSpan, double>("TimeSpan.op_Division(TimeSpan,TimeSpan)", (a, b) => a / b);
    }

    private static void Add<TA, TResult>(string signature, Func<TA, TResult> function) => Add<TA, bool, bool, TResult>(signature, (a, _, _) => function(a));

    private static void Add<TA, TB, TResult>(string signature, Func<TA, TB, TResult> function, Func<TA, TB, bool>? accepts = null, Func<TA, TB, string?>? given = null) =>
        Add<TA, TB, bool, TResult>(signature, (a, b, _) => function(a, b), accepts is null ? null : (a, b, _) => accepts(a, b), given is null ? null : (a, b, _) => given(a, b));

    private static void Add<TA, TB, TC, TResult>(string signature, Func<TA, TB, TC, TResult> function, Func<TA, TB, TC, bool>? accepts = null, Func<TA, TB, TC, string?>? given = null) =>
        Table.Add(signature, operands => Lifting.Lift(signature.Split('(')[0], operands, function, accepts, given));
}
