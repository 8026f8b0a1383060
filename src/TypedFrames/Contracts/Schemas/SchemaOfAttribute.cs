using System.ComponentModel;
using TypedFrames.Data;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: stands on the record <typeparamref name="T"/> itself.</summary>
/// <typeparam name="T">The record.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SchemaOfAttribute<T> : RowTypeAttribute
    where T : IFrameSchema<T>
{
    internal override object Mapper => FrameContract.Of<T>().Mapper;

    internal override RowMapper<object> BoxingMapper => FrameContract.Of<T>().Mapper.Cast<object>();
}
