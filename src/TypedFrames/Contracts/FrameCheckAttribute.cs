using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The base of the attributes that put a check on a column or a table.</summary>
public abstract class FrameCheckAttribute : Attribute
{
    /// <summary>Where a column's attribute may stand. On a positional record it lands on the parameter.</summary>
    internal const AttributeTargets OnColumn = AttributeTargets.Property | AttributeTargets.Parameter;

    internal const AttributeTargets OnTable = AttributeTargets.Class | AttributeTargets.Struct;

    private readonly CheckKind kind;
    private readonly object?[] arguments;

    private protected FrameCheckAttribute(CheckKind kind, params object?[] arguments)
    {
        this.kind = kind;
        this.arguments = arguments;
    }

    /// <summary>What it means for the check to fail. An error, unless set.</summary>
    public CheckSeverity Severity { get; init; }

    /// <summary>The fraction of rows, or of groups, from 0 to 1, that may fail while the check still passes.</summary>
    public double Tolerance { get; init; }

    /// <summary>Columns whose values part the rows into groups. The check must then hold within each group.</summary>
    [Role(ArgumentRole.Column)]
    public string[] Per { get; init; } = [];

    /// <summary>Words by which the check can be selected for a run.</summary>
    public string[] Tags { get; init; } = [];

    internal virtual IEnumerable<Check> ToChecks() => [ToCheck()];

    internal Check ToCheck() => Complete(new Check(kind, Array.ConvertAll(arguments, Literal.Spell)) { Severity = Severity, Tolerance = Tolerance, Per = [.. Per], Tags = [.. Tags] });

    /// <summary>Adds whatever this attribute has besides its arguments.</summary>
    private protected virtual Check Complete(Check check) => check;
}
