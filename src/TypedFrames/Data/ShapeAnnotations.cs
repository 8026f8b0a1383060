using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>Tells the analyzers that a parameter names columns of the frame that the member is called on, or that an expression is used on.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ColumnNameAttribute : Attribute;

/// <summary>Tells the analyzers what a verb does to a frame's columns.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property)]
internal sealed class ShapingAttribute(ShapeEffect effect) : Attribute
{
    public ShapeEffect Effect => effect;
}

/// <summary>Tells the analyzers what a member of an expression takes and gives.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ComputingAttribute(ExprForm form, TypeFamilies takes = TypeFamilies.Any, TypeKind gives = TypeKind.Bool) : Attribute
{
    public ExprForm Form => form;

    public TypeFamilies Takes => takes;

    /// <summary>The type of a function.</summary>
    public TypeKind Gives => gives;

    /// <summary>What an aggregate puts after its column's name.</summary>
    public string? Suffix { get; init; }
}
