using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>A property of a record, with its own attributes and those that it has inherited or borrowed.</summary>
internal sealed record SchemaColumn(string Property, string Name, ColumnMapping Mapping, bool IsNullable, Attribute[] Attributes)
{
    /// <summary>The kind of its values, or of the items in its innermost list.</summary>
    public TypeKind ValueKind => KindOf(Mapping);

    /// <param name="named">Turns a check's mentions of properties into the names of columns.</param>
    public ColumnSpec ToSpec(Func<Check, TypeKind, Check> named)
    {
        Check[] checks = [.. Attributes.OfType<FrameCheckAttribute>().SelectMany(attribute => attribute.ToChecks()).Select(check => named(check, ValueKind))];
        ColumnSpec column = Describe(Mapping, IsNullable, checks, [.. Attributes.OfType<ColumnSettingAttribute>()]);
        return column with
        {
            Description = Attributes.OfType<DescriptionAttribute>().LastOrDefault()?.Description,
            Checks =
            [
                .. column.Checks,
                .. Attributes.OfType<KeyAttribute>().Select(_ => new RowKeyAttribute().ToCheck()),
                .. Attributes.OfType<ValidationAttribute>().Select(attribute => Annotations.ToCheck(attribute, column.Field)),
            ],
        };
    }

    private static TypeKind KindOf(ColumnMapping mapping) => mapping.Core is IListMapping list ? KindOf(list.Items) : mapping.Type.Kind;

    /// <summary>On a list, whatever does not fit lists is about the items.</summary>
    private ColumnSpec Describe(ColumnMapping mapping, bool isNullable, Check[] checks, ColumnSettingAttribute[] settings)
    {
        ColumnSpec column;
        if (mapping.Core is IListMapping list)
        {
            static bool FitsLists(Check check) => TypeKind.List.Is(check.Kind.Fits) && check.Kind.RegisteredName is null;
            column = ColumnSpec.ListOf(Name, Describe(
                list.Items, mapping.Type.Children[0].IsNullable, Array.FindAll(checks, check => !FitsLists(check)), Array.FindAll(settings, setting => setting.ReachesItems)));
            (checks, settings) = (Array.FindAll(checks, FitsLists), Array.FindAll(settings, setting => !setting.ReachesItems));
        }
        else
        {
            column = mapping.Core is IRecordMapping record
                ? ColumnSpec.StructOf(Name, record.Spec)
                : new ColumnSpec(new Field(Name, mapping.Type == ColumnType.AnyDecimal ? ColumnType.Decimal() : mapping.Type));
        }

        return settings.Aggregate(column.With(field => field with { IsNullable = isNullable }) with { Checks = checks }, (spec, setting) => setting.Apply(spec));
    }
}
