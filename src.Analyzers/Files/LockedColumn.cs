using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Files;

/// <summary>As much of a column, in a contract file or in a record, as a lock compares.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">Its kind, if this version knows it.</param>
/// <param name="IsNullable">Whether it may hold nulls.</param>
/// <param name="Bounds">Its literal bounds; null if some other check may limit its values too.</param>
internal sealed record LockedColumn(string Name, TypeKind? Kind, bool IsNullable, CheckArgument[]? Bounds)
{
    private const int DeepestNesting = 64;

    /// <summary>A decimal's digits or an enum's names, in order, as they are written in a file.</summary>
    public string[] Details { get; private init; } = [];

    /// <summary>Its type as the file has it, if that is none that this version knows.</summary>
    public string? UnknownType { get; private init; }

    public static LockedColumn Of(DeclaredColumn column) => new(column.Name, column.Kind, column.IsNullable, BoundsOf(column.Kind, column.Attributes.Where(attribute => attribute.IsRepeated()).Select(check =>
        check.IsCheck() && check.AttributeClass!.Attribute(KnownNames.Fits) is not null && check.NamedArguments.IsEmpty && check.AttributeConstructor is { } constructor
            ? Arguments(constructor, [.. check.ConstructorArguments.Select(value => value.Kind == TypedConstantKind.Array ? null : Literal.Spell(value.Value))])
            : check.AttributeClass?.BaseType.Is(KnownNames.ColumnSetting) == true || check.AttributeClass.Is(KnownNames.Description) ? [] : null)))
    {
        Details = column.Kind != TypeKind.Decimal ? [.. column.Kind == TypeKind.Enum ? column.Column.Shape.Names!.OrderBy(name => name, StringComparer.Ordinal) : Enumerable.Empty<string>()]
            : column.Attributes.Find("TypedFrames.DigitsAttribute")?.ConstructorArguments is [{ Value: int precision }, { Value: int scale }] ? [Literal.Spell(precision)!, Literal.Spell(scale)!]
            : UsualDigits,
    };

    private static string[] UsualDigits => ["28", "9"];

    /// <summary>The columns of a contract file; null for a format that this version does not know.</summary>
    /// <exception cref="YamlException">The text is no contract.</exception>
    public static LockedColumn[]? Read(string text, Compilation compilation)
    {
        // The loader recurses, and a stack that overflows would end the compiler.
        var parser = new Parser(new StringReader(text));
        for (int depth = 0; parser.MoveNext();)
        {
            depth = depth + parser.Current!.NestingIncrease is var deeper and <= DeepestNesting ? deeper : throw new YamlException(parser.Current.Start, parser.Current.End, "It is nested too deeply.");
        }

        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        YamlNode? root = stream.Documents.FirstOrDefault()?.RootNode;
        return Words(Child(root, "formatVersion")) is [not "1"] ? null
            : Child(root, "columns") is YamlMappingNode columns ? [.. columns.Children.Select(column => Read(Words(column.Key).FirstOrDefault() ?? "", column.Value, compilation))]
            : throw new YamlException("It lists no columns.");
    }

    private static LockedColumn Read(string name, YamlNode column, Compilation compilation)
    {
        TypeKind? kind = Words(Child(column, "type")) is [{ } type] ? TypeKinds.FromName(type) : null;
        IEnumerable<CheckArgument[]?> checks = (Child(column, "checks") as YamlSequenceNode ?? []).Select(check =>
            (check is YamlMappingNode { Children.Count: 1 } map ? (map.Children[0].Key, map.Children[0].Value) : (check, null)) is var (key, value) && Words(key) is [[var initial, .. var rest]]
            && compilation.GetTypeByMetadataName($"TypedFrames.{char.ToUpperInvariant(initial)}{rest}Attribute")?.InstanceConstructors.FirstOrDefault() is { } constructor
                ? Arguments(constructor, Words(value))
                : null);
        return new(name, kind, string.Equals(Words(Child(column, "nullable")).FirstOrDefault(), "true", StringComparison.OrdinalIgnoreCase), kind is null ? null : BoundsOf(kind.Value, checks))
        {
            UnknownType = kind is null ? (Child(column, "type") as YamlScalarNode)?.Value : null,
            Details = kind == TypeKind.Decimal && Child(column, "digits") is null ? UsualDigits
                : [.. Words(Child(column, "digits")).OfType<string>(), .. (Child(column, "values") as YamlSequenceNode ?? []).OfType<YamlScalarNode>().Select(word => word.Value!).Distinct().OrderBy(word => word, StringComparer.Ordinal)],
        };
    }

    private static YamlNode? Child(YamlNode? map, string key) => (map as YamlMappingNode)?.Children.FirstOrDefault(entry => entry.Key is YamlScalarNode name && name.Value == key).Value;

    private static string?[] Words(YamlNode? node) => [.. (node as YamlSequenceNode ?? (IEnumerable<YamlNode?>)[node]).OfType<YamlScalarNode>()
        .Select(word => word is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } ? null : word.Value)];

    /// <summary>A check's key in a file is its attribute's name, so that attribute's annotations say what its arguments mean.</summary>
    private static CheckArgument[] Arguments(IMethodSymbol constructor, string?[] values) => [.. constructor.Parameters.Select((parameter, at) =>
        new CheckArgument(parameter.Attribute(KnownNames.Role)?.ConstructorArguments is [{ Value: int role }] ? (ArgumentRole)role : ArgumentRole.Text, values.ElementAtOrDefault(at)))];

    private static CheckArgument[]? BoundsOf(TypeKind kind, IEnumerable<CheckArgument[]?> checks)
    {
        CheckArgument[]?[] all = [.. checks];
        CheckArgument[] arguments = [.. all.SelectMany(check => check ?? [])];
        return kind.Is(TypeFamilies.Ordered) && !all.Contains(null) && !Array.Exists(arguments, argument => argument.Role is ArgumentRole.Value or ArgumentRole.Operand)
            ? Array.FindAll(arguments, argument => argument is { Role: <= ArgumentRole.StrictUpperBound, Text: { } text } && Literal.Parse(kind, text) is not null)
            : null;
    }
}
