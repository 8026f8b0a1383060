using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

// Properties and methods: the record's own, and those of the framework that run on columns.
internal sealed partial class RuleTranscriber
{
    private static string Signature(ISymbol member) => $"{member.ContainingType.Name}.{member.Name}"
        + (member is IMethodSymbol method ? $"({string.Join(",", method.Parameters.Select(parameter => parameter.Type.Name))})" : "");

    private static RuleNode.Constant? DateConstant(IObjectCreationOperation creation)
    {
        object?[] parts = [.. creation.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value.ConstantValue.Value)];
        if (KindOf(creation.Type) is not ({ } kind and (TypeKind.Date or TypeKind.DateTime)) || parts.Length is not (3 or 6) || !parts.All(part => part is int))
        {
            return null;
        }

        string Part(int at, int width) => Literal.Spell(at < parts.Length ? parts[at] : 0)!.PadLeft(width, '0');
        string text = $"{Part(0, 4)}-{Part(1, 2)}-{Part(2, 2)}" + (kind == TypeKind.Date ? "" : $"T{Part(3, 2)}:{Part(4, 2)}:{Part(5, 2)}");
        return Literal.Parse(kind, text) is null ? null : Constant(kind, text);
    }

    private RuleNode? Member(ISymbol member, IOperation? instance, IOperation[] arguments)
    {
        if (instance is IInstanceReferenceOperation)
        {
            return arguments.Length == 0 ? OwnMember(member) : null;
        }

        if (instance is not null && ColumnShape.IsNullableValue(member.ContainingType))
        {
            return NullableMember(member.Name, instance, arguments);
        }

        if (instance?.Type is { } type && member is IPropertySymbol property && ColumnShape.Of(type) is { } shape)
        {
            if (shape.Kind.Is(TypeFamilies.List | TypeFamilies.Binary) && shape.Wrapped is null && member.Name is "Length" or "Count")
            {
                return Apply(RuleOperations.Count, Expression(instance));
            }

            if (SymbolEqualityComparer.Default.Equals(shape.Wrapped, property) && !property.DeclaringSyntaxReferences.IsEmpty && !property.Type.Is(DayOfWeek)
                && ValueFlow.Keeps(property) && ValueFlow.ConstructorsKeepValues(property.ContainingType, compilation))
            {
                return Apply(RuleOperations.Value, Expression(instance));
            }
        }

        if (!member.ContainingType.Is($"System.{member.ContainingType.Name}") || !RuleOperations.Members.TryGetValue(Signature(member), out string? word))
        {
            return null;
        }

        bool Compares(IOperation argument) => argument.Type.Is("System.StringComparison");
        return arguments.Where(Compares).All(comparison => comparison.ConstantValue.Value is (int)StringComparison.Ordinal)
            ? Apply(word, [.. new[] { instance }.OfType<IOperation>().Concat(arguments.Where(argument => !Compares(argument))).Select(Expression)])
            : null;
    }

    private RuleNode.Apply? NullableMember(string name, IOperation instance, IOperation[] arguments) => (name, arguments) switch
    {
        ("HasValue", []) => HasValue(instance),
        ("Value", []) => Apply(RuleOperations.Value, Expression(instance)),
        ("GetValueOrDefault", [{ ConstantValue.HasValue: true } fallback]) => Apply("??", Expression(instance), Expression(fallback)),
        ("GetValueOrDefault", []) when KindOf(instance.Type) is { } kind && kind.Is(TypeFamilies.Number | TypeFamilies.Bool) =>
            Apply("??", Expression(instance), Constant(kind, kind == TypeKind.Bool ? "false" : "0")),
        _ => null,
    };

    /// <summary>A column is read as it is held. Any other member is written out in place, unless a derived record could override it.</summary>
    private RuleNode? OwnMember(ISymbol member)
    {
        if (member is IPropertySymbol property && schema.IndexOf(property.Name) is >= 0 and var at)
        {
            return ValueFlow.Keeps(schema.Columns[at].Property) && !schema.Columns[at].IsSet && !ColumnShape.Underlying(property.Type).Is(DayOfWeek) ? new RuleNode.Property(property.Name) : null;
        }

        bool mayBeOverridden = (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed;
        return mayBeOverridden ? null : BodyOf(member);
    }
}
