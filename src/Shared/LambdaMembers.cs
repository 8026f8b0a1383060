namespace TypedFrames.Shared;

/// <summary>What a lambda can do on columns besides all that a [Check] rule can. A test holds that the runtime runs just these.</summary>
internal static class LambdaMembers
{
    private static readonly HashSet<string> Signatures = [.. ListMath(), .. ListConversions(), .. ListText(), .. ListDates(), .. ListDurations()];

    /// <summary>The string members that can be told to ignore case.</summary>
    public static IReadOnlyCollection<string> CaseBlind { get; } = ["Equals", "Compare", "StartsWith", "EndsWith", "Contains", "IndexOf", "LastIndexOf"];

    /// <summary>The methods that can be called on a group or a list.</summary>
    public static IReadOnlyCollection<string> OnSequences { get; } =
    [
        "Where", "Select", "Distinct", "DistinctBy", "Take", "Skip", "AsEnumerable", "ToList", "ToArray", "DefaultIfEmpty",
        "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Order", "OrderDescending",
        "Count", "LongCount", "Any", "Exists", "All", "TrueForAll", "Contains", "DistinctCount", "Sum", "Average", "Deviation", "Median", "Quantile",
        "Min", "Max", "MinBy", "MaxBy", "First", "FirstOrDefault", "Last", "LastOrDefault",
    ];

    /// <summary>Whether a member of a type in <c>System</c> runs on columns. In its signature a char counts as a string, and a comparison or a culture is left out.</summary>
    public static bool Runs(string signature) => Signatures.Contains(signature) || RuleOperations.Members.ContainsKey(signature);

    /// <summary>Whether a method is meant to give each row another value, so that computing it once would be wrong.</summary>
    public static bool DiffersByRow(string? type, string method) =>
        type is "System.Random" or "System.Threading.Interlocked" or "System.Security.Cryptography.RandomNumberGenerator" || (type is "System.Guid" && method is "NewGuid" or "CreateVersion7");

    /// <summary>Each of some types, with each of some members. A <c>T</c> among the parameters is the type, or the argument if one is given.</summary>
    private static IEnumerable<string> Each(string types, string members, string? argument = null) =>
        from type in types.Split(' ')
        from member in members.Split(' ')
        let parts = member.Split('(')
        select $"{type}.{parts[0]}" + (parts is [_, var taken] ? $"({string.Join(",", taken.TrimEnd(')').Split(',').Select(name => name == "T" ? argument ?? type : name))})" : "");

    private static IEnumerable<string> ListMath()
    {
        const string Real = "Exp(T) Log(T) Log2(T) Log10(T) Cbrt(T) Sin(T) Cos(T) Tan(T) Asin(T) Acos(T) Atan(T) Sinh(T) Cosh(T) Tanh(T) Pow(T,T)";
        const string Rounding = "Round(T,Int32) Round(T,MidpointRounding) Round(T,Int32,MidpointRounding)";
        return
        [
            .. Each("Math", $"{Real} {Rounding} Log(T,T) Atan2(T,T) CopySign(T,T)", "Double"),
            .. Each("MathF", $"{Real} {Rounding} Abs(T) Min(T,T) Max(T,T)", "Single"),
            .. Each("Math Decimal", Rounding, "Decimal"),
            .. Each("Double Single", "IsInfinity(T)"),
            .. "Int32 Int64 Single Double Decimal".Split(' ').SelectMany(number => Each("Math", "Sign(T) Clamp(T,T,T)", number)),
        ];
    }

    private static IEnumerable<string> ListConversions() =>
    [
        .. Each("Int32 Int64 Double Decimal", "Parse(String)"),
        .. "SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double Decimal".Split(' ').SelectMany(number => Each("Convert", "ToInt32(T) ToInt64(T) ToDouble(T) ToDecimal(T)", number)),
    ];

    private static IEnumerable<string> ListText() => Each(
        "String",
        "Substring(Int32) Substring(Int32,Int32) get_Chars(Int32) Replace(T,T) IndexOf(T) LastIndexOf(T) Trim(T) TrimStart() TrimStart(T) TrimEnd() TrimEnd(T) "
        + "PadLeft(Int32) PadLeft(Int32,T) PadRight(Int32) PadRight(Int32,T) Equals(T) Equals(T,T) CompareTo(T) Compare(T,T) CompareOrdinal(T,T)");

    private static IEnumerable<string> ListDates() =>
    [
        .. Each("DateOnly DateTime", ".ctor(Int32,Int32,Int32) AddMonths(Int32) AddYears(Int32)"),
        .. Each("DateTime", ".ctor(Int32,Int32,Int32,Int32,Int32,Int32)"),
        .. Each("DateOnly", "ToDateTime(TimeOnly) FromDateTime(DateTime) FromDayNumber(Int32)"),
        .. Each("TimeOnly", "FromDateTime(DateTime) ToTimeSpan() op_Subtraction(T,T) Add(TimeSpan) AddHours(Double) AddMinutes(Double)"),
        .. Each("DateTimeOffset", "UtcDateTime DateTime ToUnixTimeSeconds() ToUnixTimeMilliseconds() FromUnixTimeSeconds(Int64) FromUnixTimeMilliseconds(Int64) AddMonths(Int32) AddYears(Int32)"),
        .. Each(
            "DateTime DateTimeOffset",
            "Date TimeOfDay Millisecond Ticks op_Subtraction(T,T) Subtract(T) op_Addition(T,TimeSpan) op_Subtraction(T,TimeSpan) Add(TimeSpan) Subtract(TimeSpan) "
            + "AddDays(Double) AddHours(Double) AddMinutes(Double) AddSeconds(Double) AddMilliseconds(Double)"),
    ];

    private static IEnumerable<string> ListDurations() =>
    [
        .. "Days Hours Minutes Seconds Milliseconds".Split(' ').SelectMany(unit => Each("TimeSpan", $"{unit} Total{unit} From{unit}(Double)")),
        .. Each(
            "TimeSpan",
            "FromDays(Int32) FromHours(Int32) FromMinutes(Int64) FromSeconds(Int64) FromMilliseconds(Int64) Ticks Duration() op_UnaryNegation(T) "
            + "op_Addition(T,T) op_Subtraction(T,T) op_Multiply(T,Double) op_Multiply(Double,T) op_Division(T,Double) op_Division(T,T)"),
    ];
}
