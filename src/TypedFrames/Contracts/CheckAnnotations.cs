using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Tells the analyzers which columns a check's attribute fits.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class FitsAttribute(TypeFamilies families) : Attribute
{
    public TypeFamilies Families => families;
}

/// <summary>Tells the analyzers what a parameter of a check's attribute means.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
internal sealed class RoleAttribute(ArgumentRole role) : Attribute
{
    public ArgumentRole Role => role;
}
