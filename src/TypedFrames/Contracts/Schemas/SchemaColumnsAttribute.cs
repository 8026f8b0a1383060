using System.ComponentModel;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: records a schema's resolved columns, for the compilations that refer to it.</summary>
/// <param name="version">The layout of <paramref name="columns"/>. In version 1, each property's name is followed by its column's.</param>
/// <param name="naming">The naming that the record has, by itself or from its base.</param>
/// <param name="columns">The columns, in order.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SchemaColumnsAttribute(int version, ColumnNaming naming, params string[] columns) : Attribute
{
    internal int Version => version;

    internal ColumnNaming Naming => naming;

    internal string[] Columns => columns;
}
