using System.ComponentModel;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: a C# expression, written down as it stands. The runtime gives it its meaning.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleSyntax
{
    private RuleSyntax()
    {
    }

    internal string? PropertyName { get; private init; }

    internal ColumnType? Type { get; private init; }

    internal object? Value { get; private init; }

    internal string? Operation { get; private init; }

    internal RuleSyntax[] Operands { get; private init; } = [];

    /// <summary>A property that is a column.</summary>
    public static RuleSyntax Property(string name) => new() { PropertyName = name };

    /// <summary>A constant: null, a bool, a number, a string, or a date or time as invariant text.</summary>
    public static RuleSyntax Constant(ColumnType type, object? value) => new() { Type = type, Value = value };

    /// <summary>An operator, a conversion or a member, applied to its operands.</summary>
    public static RuleSyntax Apply(string operation, params RuleSyntax[] operands) => new() { Operation = operation, Operands = operands };

    internal IEnumerable<string> Properties() => PropertyName is null ? Operands.SelectMany(operand => operand.Properties()) : [PropertyName];
}
