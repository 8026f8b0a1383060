using System.Reflection;
using Microsoft.CodeAnalysis;

namespace TypedFrames.Analyzers;

/// <summary>Every diagnostic. Each message says what is wrong, and then what to do.</summary>
internal static class Diagnostics
{
    private const string Category = "TypedFrames";

    private static readonly string Manual = typeof(Diagnostics).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(fact => fact.Key == "ManualUrl").Value;

    public static readonly DiagnosticDescriptor CannotExpand = new(
        "TF0001", "A schema cannot be expanded", "'{0}' cannot be a [FrameSchema]: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0001"));

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "TF0002", "A property's type cannot be a column", "'{0}' cannot be a column: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0002"));

    public static readonly DiagnosticDescriptor CheckDoesNotFit = new(
        "TF0003", "A check does not fit its column", "[{0}] does not fit '{1}': {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0003"));

    public static readonly DiagnosticDescriptor MalformedCheck = new(
        "TF0004", "A check is malformed", "[{0}] on '{1}' is malformed: {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0004"));

    public static readonly DiagnosticDescriptor RepeatedName = new(
        "TF0005", "Two columns share a name, or composed schemas disagree", "The column '{0}' is declared twice: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0005"));

    public static readonly DiagnosticDescriptor RowByRow = new(
        "TF0006", "A rule runs row by row", "'{0}' runs row by row, which is slower, because {1}", Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Page("TF0006"));

    public static readonly DiagnosticDescriptor UnknownColumn = new(
        "TF0101", "Unknown column", "{0} has no column {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0101"));

    public static readonly DiagnosticDescriptor WrongType = new(
        "TF0102", "A column is used as the wrong type", "{0}, {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0102"));

    public static readonly DiagnosticDescriptor DoesNotFit = new(
        "TF0103", "A frame cannot have the schema asked of it", "{0} does not fit '{1}': {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0103"));

    public static readonly DiagnosticDescriptor UnsupportedLambda = new(
        "TF0104", "A lambda cannot run on columns", "{0} cannot run on columns{1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0104"));

    public static readonly DiagnosticDescriptor ColumnsClash = new(
        "TF0105", "Columns disagree in type, or share a name", "{0} {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0105"));

    public static readonly DiagnosticDescriptor DiscardedResult = new(
        "TF0106", "The result of an operation is thrown away", "The result of '{0}' is thrown away. A frame never changes, so use the new one.", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Page("TF0106"));

    public static readonly DiagnosticDescriptor SampleDoesNotFit = new(
        "TF0201", "A sample file does not fit its schema", "'{0}' cannot be the sample of '{1}': {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0201"));

    public static readonly DiagnosticDescriptor BrokenLock = new(
        "TF0202", "A schema breaks its locked contract file", "'{1}' does not keep to '{0}': {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Page("TF0202"));

    /// <summary>A piece of code or data for a message: on one line, and not too long.</summary>
    public static string Quote(object text)
    {
        const int Longest = 60;
        string line = string.Join(" ", text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return $"'{string.Concat(line.Take(Longest).Select(letter => char.IsControl(letter) ? '?' : letter))}{(line.Length > Longest ? "..." : "")}'";
    }

    private static string Page(string id) => $"{Manual}diagnostics/{id}.md";
}
