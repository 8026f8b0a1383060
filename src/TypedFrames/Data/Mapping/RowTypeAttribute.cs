using System.ComponentModel;
using TypedFrames.Data;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: leads from a type to its columns, where no constraint says that it is a schema.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RowTypeAttribute : Attribute
{
    private protected RowTypeAttribute()
    {
    }

    /// <summary>The record's own <see cref="RowMapper{T}"/>.</summary>
    internal abstract object Mapper { get; }

    internal abstract RowMapper<object> BoxingMapper { get; }
}
