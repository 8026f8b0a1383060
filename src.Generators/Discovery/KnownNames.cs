using Microsoft.CodeAnalysis;

namespace TypedFrames.Generators.Discovery;

/// <summary>The runtime's types, as the compiler parts recognise them.</summary>
internal static class KnownNames
{
    public const string FrameSchema = "TypedFrames.FrameSchemaAttribute";
    public const string FrameCheck = "TypedFrames.FrameCheckAttribute";
    public const string Check = "TypedFrames.CheckAttribute";
    public const string ColumnSetting = "TypedFrames.ColumnSettingAttribute";
    public const string ColumnsMatching = "TypedFrames.ColumnsMatchingAttribute";
    public const string ColumnsFrom = "TypedFrames.ColumnsFromAttribute`1";
    public const string ColumnGroup = "TypedFrames.ColumnGroupAttribute";
    public const string Named = "TypedFrames.NamedAttribute";
    public const string SchemaColumns = "TypedFrames.CompilerServices.SchemaColumnsAttribute";
    public const string AddOn = "TypedFrames.CompilerServices.FrameAddOnAttribute";
    public const string Fits = "TypedFrames.Contracts.FitsAttribute";
    public const string Role = "TypedFrames.Contracts.RoleAttribute";
    public const string ColumnName = "TypedFrames.Data.ColumnNameAttribute";
    public const string Shaping = "TypedFrames.Data.ShapingAttribute";
    public const string Computing = "TypedFrames.Data.ComputingAttribute";
    public const string Shape = "TypedFrames.ShapeAttribute`1";
    public const string Frame = "TypedFrames.Frame";
    public const string TypedFrame = "TypedFrames.Frame`1";
    public const string Column = "TypedFrames.Column`1";
    public const string ColumnKey = "TypedFrames.ColumnKey`2";
    public const string ColumnType = "TypedFrames.ColumnType";
    public const string NotMapped = "System.ComponentModel.DataAnnotations.Schema.NotMappedAttribute";
    public const string AnnotatedColumn = "System.ComponentModel.DataAnnotations.Schema.ColumnAttribute";
    public const string Description = "System.ComponentModel.DescriptionAttribute";

    /// <summary>The layout of the recorded columns that this version writes and reads.</summary>
    public const int SchemaColumnsVersion = 1;

    private static readonly string[] RepeatedBases =
        [ColumnSetting, ColumnGroup, Description, "System.ComponentModel.DataAnnotations.ValidationAttribute", "System.ComponentModel.DataAnnotations.KeyAttribute"];

    /// <summary>Whether a type that is not nested has the given full metadata name.</summary>
    public static bool Is(this ITypeSymbol? type, string fullName)
    {
        // This is asked very often, so the name is matched from its end, and never built.
        ReadOnlySpan<char> rest = fullName.AsSpan();
        for (ISymbol? part = type is { ContainingType: null } ? type : null; part is not null && rest.EndsWith(part.MetadataName.AsSpan()); part = part.ContainingNamespace)
        {
            rest = rest.Slice(0, rest.Length - part.MetadataName.Length);
            if (rest is not [.., '.'])
            {
                return rest.IsEmpty && part.ContainingNamespace is { IsGlobalNamespace: true };
            }

            rest = rest.Slice(0, rest.Length - 1);
        }

        return false;
    }

    public static AttributeData? Attribute(this ISymbol symbol, string fullName) => symbol.GetAttributes().Find(fullName);

    public static AttributeData? Find(this IEnumerable<AttributeData> attributes, string fullName) => attributes.FirstOrDefault(attribute => attribute.AttributeClass.Is(fullName));

    /// <summary>Whether the attribute puts a check on a column or a table. [Check] itself marks a rule instead.</summary>
    public static bool IsCheck(this AttributeData attribute) =>
        !attribute.AttributeClass.Is(Check) && attribute.AttributeClass.SelfAndBases().Any(type => type.Is(FrameCheck));

    /// <summary>Whether the attribute is one of ours that only makes sense on a column or a table.</summary>
    public static bool IsCheckOrSetting(this AttributeData attribute) => attribute.IsCheck() || attribute.AttributeClass?.BaseType.Is(ColumnSetting) == true;

    /// <summary>Whether the runtime is handed the attribute, to make of it what it will.</summary>
    public static bool IsRepeated(this AttributeData attribute) => attribute.IsCheck() || attribute.AttributeClass.SelfAndBases().Any(type => RepeatedBases.Any(type.Is));

    /// <summary>The name that [Named], or DataAnnotations' [Column], gives.</summary>
    public static string? GivenName(this IEnumerable<AttributeData> attributes) => attributes
        .Where(attribute => attribute.AttributeClass.Is(Named) || attribute.AttributeClass.Is(AnnotatedColumn))
        .OrderBy(attribute => attribute.AttributeClass.Is(Named))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value as string)
        .LastOrDefault(name => name is not null);

    public static TypedConstant? NamedArgument(this AttributeData attribute, string name) =>
        attribute.NamedArguments.Where(argument => argument.Key == name).Select(argument => (TypedConstant?)argument.Value).FirstOrDefault();

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this INamedTypeSymbol? type)
    {
        for (; type is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }; type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>The type, and then each type that it is nested in.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }
}
