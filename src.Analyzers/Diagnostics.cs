using Microsoft.CodeAnalysis;

namespace TypedFrames.Analyzers;

/// <summary>Every diagnostic. Each message says what is wrong, and then what to do.</summary>
internal static class Diagnostics
{
    private const string Category = "TypedFrames";

    public static readonly DiagnosticDescriptor CannotExpand = new(
        "TF0001", "A schema cannot be expanded", "'{0}' cannot be a [FrameSchema]: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "TF0002",
        "A property's type cannot be a column",
        "'{0}' cannot be a column: {1}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CheckDoesNotFit = new(
        "TF0003", "A check does not fit its column", "[{0}] does not fit '{1}': {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor MalformedCheck = new(
        "TF0004", "A check is malformed", "[{0}] on '{1}' is malformed: {2}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor RepeatedName = new(
        "TF0005", "Two columns share a name, or composed schemas disagree", "The column '{0}' is declared twice: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor RowByRow = new(
        "TF0006", "A rule runs row by row", "'{0}' runs row by row, which is slower, because {1}", Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnknownColumn = new(
        "TF0101", "Unknown column", "'{0}' has no column {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true);
}
