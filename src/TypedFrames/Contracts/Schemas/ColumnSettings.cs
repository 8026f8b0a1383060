using System.Diagnostics.CodeAnalysis;
using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The digits of a decimal, which are 28 and 9 unless this says otherwise. A value with more fails <c>type</c>.</summary>
/// <param name="precision">The most digits in all.</param>
/// <param name="scale">How many of those come after the point.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn), Fits(TypeFamilies.Decimal)]
public sealed class DigitsAttribute([Role(ArgumentRole.Precision)] int precision, [Role(ArgumentRole.Scale)] int scale) : ColumnSettingAttribute
{
    internal override bool ReachesItems => true;

    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { Type = ColumnType.Decimal(precision, scale) });
}

/// <summary>The data may lack this column. It is then all nulls, or all its default.</summary>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class OptionalColumnAttribute : ColumnSettingAttribute
{
    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { IsOptional = true });
}

/// <summary>What takes the place of a null, and fills an optional column that is absent.</summary>
/// <param name="value">A value of the column's type; dates and times as ISO text, a list as JSON.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class DefaultToAttribute([Role(ArgumentRole.Value)] object value) : ColumnSettingAttribute
{
    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { Default = Literal.Spell(value) });
}

/// <summary>Other names under which the data may have this column, if it lacks the present one.</summary>
/// <param name="names">The names, in the order in which they are tried.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class FormerNamesAttribute(params string[] names) : ColumnSettingAttribute
{
    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { FormerNames = [.. names] });
}

/// <summary>How the column's dates or numbers are written in text. What is written otherwise fails <c>type</c>.</summary>
/// <param name="format">A .NET date format such as <c>dd.MM.yyyy</c>, or a sample of a number's marks such as <c>#.##0,00</c>.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class WrittenAsAttribute([Role(ArgumentRole.Format)] string format) : ColumnSettingAttribute
{
    internal override bool ReachesItems => true;

    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { Format = format });
}

/// <summary>Values that stand for null. On a record, they hold for each column that has none of its own.</summary>
/// <param name="values">The values, exactly as they are written.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn | FrameCheckAttribute.OnTable)]
public sealed class NullValuesAttribute(params string[] values) : ColumnSettingAttribute
{
    internal string[] Values => [.. values];

    internal override ColumnSpec Apply(ColumnSpec column) => column.With(field => field with { NullValues = Values });
}

/// <summary>Words by which the column's checks can be selected for a run.</summary>
/// <param name="tags">The words.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class TaggedAttribute(params string[] tags) : ColumnSettingAttribute
{
    internal override ColumnSpec Apply(ColumnSpec column) => column with { Tags = [.. tags] };
}

/// <summary>Makes a property of type <c>IReadOnlyDictionary&lt;string, T&gt;</c> stand for every other column whose whole name matches. Its checks apply to each.</summary>
/// <param name="pattern">A .NET pattern.</param>
[AttributeUsage(FrameCheckAttribute.OnColumn)]
public sealed class ColumnsMatchingAttribute([Role(ArgumentRole.Pattern)][StringSyntax(StringSyntaxAttribute.Regex)] string pattern) : ColumnSettingAttribute
{
    internal override ColumnSpec Apply(ColumnSpec column) => column with { Pattern = pattern };
}
