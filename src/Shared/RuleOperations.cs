namespace TypedFrames.Shared;

/// <summary>
/// The vocabulary in which C# is transcribed for the runtime. Generated code in users' assemblies
/// holds these words, so one that has been released keeps its meaning.
/// </summary>
internal static class RuleOperations
{
    /// <summary>Comes before an arithmetic operator or a conversion that throws on overflow.</summary>
    public const string Checked = "checked ";

    /// <summary>Comes before a type's name, as in <c>as int64</c>.</summary>
    public const string Convert = "as ";

    public const string Negate = "negate";
    public const string IsNull = "is null";

    /// <summary>The number of items in any kind of list.</summary>
    public const string Count = "Count";

    /// <summary>The value of a nullable, which throws on null.</summary>
    public const string Value = "Value";

    /// <summary>Whether the first operand equals one of the others, which are constants.</summary>
    public const string In = "in";

    /// <summary>The members that run on columns, by signature, with the word for each.</summary>
    public static IReadOnlyDictionary<string, string> Members { get; } = ListMembers();

    private static Dictionary<string, string> ListMembers()
    {
        var members = new Dictionary<string, string>(StringComparer.Ordinal);
        void Add(string word, params string[] signatures) => Array.ForEach(signatures, signature => members.Add(signature, word));

        Add("Length", "String.Length");
        Add(Count, "Array.Length");
        Add("IsNullOrEmpty", "String.IsNullOrEmpty(String)");
        Add("IsNullOrWhiteSpace", "String.IsNullOrWhiteSpace(String)");
        Add("Trim", "String.Trim()");
        Add("ToUpper", "String.ToUpper()", "String.ToUpperInvariant()");
        Add("ToLower", "String.ToLower()", "String.ToLowerInvariant()");
        foreach (string search in (string[])["StartsWith", "EndsWith", "Contains"])
        {
            // A StringComparison is accepted only where it is the constant Ordinal, and is then left out.
            Add(search, $"String.{search}(String)", $"String.{search}(Char)", $"String.{search}(String,StringComparison)");
        }

        foreach (string number in (string[])["Int32", "Int64", "Single", "Double", "Decimal"])
        {
            Add("Abs", $"Math.Abs({number})");
            Add("Min", $"Math.Min({number},{number})");
            Add("Max", $"Math.Max({number},{number})");
        }

        foreach (string function in (string[])["Floor", "Ceiling", "Round", "Truncate", "Sqrt"])
        {
            Add(function, $"Math.{function}(Double)", $"MathF.{function}(Single)");
        }

        foreach (string function in (string[])["Floor", "Ceiling", "Round", "Truncate"])
        {
            Add(function, $"Math.{function}(Decimal)", $"Decimal.{function}(Decimal)");
        }

        Add("IsNaN", "Double.IsNaN(Double)", "Single.IsNaN(Single)");
        Add("IsFinite", "Double.IsFinite(Double)", "Single.IsFinite(Single)");
        foreach (string part in (string[])["Year", "Month", "Day", "DayOfWeek", "DayOfYear"])
        {
            Add(part, $"DateOnly.{part}", $"DateTime.{part}", $"DateTimeOffset.{part}");
        }

        foreach (string part in (string[])["Hour", "Minute", "Second"])
        {
            Add(part, $"DateTime.{part}", $"DateTimeOffset.{part}", $"TimeOnly.{part}");
        }

        Add("DayNumber", "DateOnly.DayNumber");
        Add("AddDays", "DateOnly.AddDays(Int32)");
        return members;
    }
}
