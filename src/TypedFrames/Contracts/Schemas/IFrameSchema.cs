using System.ComponentModel;
using TypedFrames.CompilerServices;

namespace TypedFrames;

/// <summary>A <see cref="FrameSchemaAttribute"/> record. The generator implements this; use it as a constraint in generic code.</summary>
/// <typeparam name="TSelf">The record itself.</typeparam>
public interface IFrameSchema<TSelf>
    where TSelf : IFrameSchema<TSelf>
{
    /// <summary>For generated code: declares the record's columns and checks.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract void Describe(SchemaBuilder<TSelf> schema);
}
