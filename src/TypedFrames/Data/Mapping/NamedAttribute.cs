namespace TypedFrames;

/// <summary>Gives a column a name of its own, whatever the record's naming; or an enum's member the name that it has in data.</summary>
/// <param name="name">The column's name in data.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Field)]
public sealed class NamedAttribute(string name) : Attribute
{
    /// <summary>The column's name in data.</summary>
    public string Name => name;
}
