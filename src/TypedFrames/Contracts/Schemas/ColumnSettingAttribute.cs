using TypedFrames.Contracts;

namespace TypedFrames;

/// <summary>The base of the attributes that say what a column is, or how it is read.</summary>
public abstract class ColumnSettingAttribute : Attribute
{
    private protected ColumnSettingAttribute()
    {
    }

    /// <summary>Whether, on a list, it is about the items.</summary>
    internal virtual bool ReachesItems => false;

    internal abstract ColumnSpec Apply(ColumnSpec column);
}
