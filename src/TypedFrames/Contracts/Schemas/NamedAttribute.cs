namespace TypedFrames;

/// <summary>Gives a column a name of its own, whatever the record's naming.</summary>
/// <param name="name">The column's name in data.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class NamedAttribute(string name) : Attribute
{
    /// <summary>The column's name in data.</summary>
    public string Name => name;
}
