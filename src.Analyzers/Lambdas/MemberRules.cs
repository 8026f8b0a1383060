using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = Microsoft.CodeAnalysis.TypeKind;

namespace TypedFrames.Analyzers.Lambdas;

/// <summary>Judges one operation that differs from row to row, leaving its operands aside. Where only the runtime can tell, as in generic code, it passes.</summary>
internal sealed class MemberRules(Compilation compilation, Func<IOperation, bool> differsByRow)
{
    private const string MakeARow = "Make a [FrameSchema] record or an anonymous type";

    public Refusal? Judge(IOperation part) => part switch
    {
        IPropertyReferenceOperation { Instance: not (null or IInstanceReferenceOperation) } read => Property(read, Uncast(read.Instance).Type!),
        IInvocationOperation call => Call(call),
        IObjectCreationOperation { Type: INamedTypeSymbol type } creation => Creation(creation, type),
        IBinaryOperation { OperatorMethod: { } method } binary when !IsNull(binary.LeftOperand) && !IsNull(binary.RightOperand) => Operator(binary, method),
        IUnaryOperation { OperatorMethod: { } method } => Operator(part, method),
        IConversionOperation { OperatorMethod: { } method, Type.IsRefLikeType: false } when method.ContainingType.SpecialType != SpecialType.System_Decimal =>
            new(part, $"it is converted to {ColumnShape.Underlying(part.Type)!.Name}"),
        IArrayElementReferenceOperation element => Lookup(part, element.ArrayReference),
        IArrayCreationOperation or ICollectionExpressionOperation when part.Parent is not IArgumentOperation { Parameter.ContainingType.SpecialType: SpecialType.System_String } and not IConversionOperation => new(part),
        IFieldReferenceOperation or IIsTypeOperation or IMethodReferenceOperation => new(part),
        _ => null,
    };

    private static IOperation Uncast(IOperation value) =>
        value is IConversionOperation { OperatorMethod: null, Type.IsValueType: false, Conversion.IsImplicit: true, Operand: { Type: not null } inner } ? Uncast(inner) : value;

    private static bool IsNull(IOperation value) => value.ConstantValue is { HasValue: true, Value: null } || (value is IConversionOperation cast && IsNull(cast.Operand));

    private static bool IsSystem(ISymbol member) => member.ContainingType.Is($"System.{member.ContainingType.MetadataName}");

    private static bool IsFramework(ISymbol member) => member.ContainingNamespace.ToDisplayString().Split('.')[0] == "System";

    private static bool IsOpaque(ITypeSymbol? type) => type is null or ITypeParameterSymbol || type.TypeKind == TypeKind.Interface;

    private static bool IsSequence(ITypeSymbol? type) => type is IArrayTypeSymbol or { IsRefLikeType: true }
        || (type is { SpecialType: not SpecialType.System_String } && (type.Name == "IEnumerable" || type.AllInterfaces.Any(contract => contract.Name == "IEnumerable")));

    private static bool IsSetting(ITypeSymbol type) => type.Is("System.StringComparison") || type.Is("System.IFormatProvider") || type.Is("System.Globalization.CultureInfo");

    private static bool Runs(ISymbol member) => IsSystem(member) && LambdaMembers.Runs($"{member.ContainingType.Name}.{member.Name}" + (member is IMethodSymbol method
        ? $"({string.Join(",", method.Parameters.Where(taken => !IsSetting(taken.Type)).Select(taken => taken.Type.SpecialType == SpecialType.System_Char ? nameof(String) : taken.Type.Name))})"
        : ""));

    private static Refusal? Operator(IOperation part, IMethodSymbol method) => method.Name switch
    {
        "op_Equality" or "op_Inequality" when method.ContainingType.IsRecord || method.IsImplicitlyDeclared || method.DeclaringSyntaxReferences.IsEmpty => null,
        "op_LessThan" or "op_LessThanOrEqual" or "op_GreaterThan" or "op_GreaterThanOrEqual" when IsSystem(method) => null,
        _ => method.ContainingType.SpecialType is SpecialType.System_Decimal or SpecialType.System_String || Runs(method) ? null : new(part),
    };

    private Refusal Lookup(IOperation part, IOperation? collection) =>
        new(part, Instead: collection is not null && differsByRow(collection) ? "Use First() or Last()" : "Make a frame of what is looked up and join it");

    private Refusal? Property(IPropertyReferenceOperation read, ITypeSymbol owner)
    {
        IPropertySymbol property = read.Property;
        if (property.IsIndexer)
        {
            return owner.SpecialType == SpecialType.System_String ? null : Lookup(read, read.Instance);
        }

        if (owner is INamedTypeSymbol record && SchemaReader.IsSchema(record) && DeclaredTable.Of(record, compilation).Schema is var schema)
        {
            return schema.IndexOf(property.Name) is not (>= 0 and var at) || schema.Columns[at].IsSet ? new(read, $"{property.Name} is not one column of {record.Name}", "Write out what it computes")
                : !ValueFlow.Keeps(schema.Columns[at].Property) ? new(read, $"code in {record.Name} may change the value of {property.Name}", "Name the column with Expr.Col")
                : null;
        }

        return IsOpaque(owner) || owner.IsAnonymousType || ColumnShape.IsNullableValue(owner) || (IsSequence(owner) && property.Name is "Count" or "Length") || Runs(property)
            || (!IsSystem(property) && SchemaReader.Members((INamedTypeSymbol)property.ContainingType).ToArray() is [var only] && only.Name == property.Name) ? null : new(read);
    }

    private Refusal? Creation(IObjectCreationOperation creation, INamedTypeSymbol type) =>
        SchemaReader.IsSchema(type) ? (ValueFlow.Altered(DeclaredTable.Of(type, compilation).Schema, compilation).FirstOrDefault() is { } altered
            ? new(creation, $"code in {type.Name} may change the value of {altered}", "Make an anonymous type and call As on the result")
            : null)
        : ColumnShape.KindOf(type) is not null ? (Runs(creation.Constructor!) ? null : new(creation))
        : (type.IsRecord || type.IsValueType) && creation.Arguments.Length == 1 && SchemaReader.Members(type).Count() == 1 ? null
        : new(creation, $"{type.Name} cannot be a row or a column", MakeARow);

    private Refusal? Call(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        IOperation? first = call.Instance ?? call.Arguments.FirstOrDefault()?.Value;
        bool isString = method.ContainingType.SpecialType == SpecialType.System_String;
        if (LambdaMembers.DiffersByRow(method.ContainingType.ToDisplayString(), method.Name))
        {
            return new(call, "it would be computed once, and not for each row");
        }

        if (!isString && first is not null && IsSequence(Uncast(first).Type) && (IsFramework(method) || method.ContainingType.Is("TypedFrames.GroupAggregateExtensions")) && method.Name is not ("ContainsKey" or "AsSpan"))
        {
            return !LambdaMembers.OnSequences.Contains(method.Name) ? new(call)
                : call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.TypeKind == TypeKind.Delegate
                    && argument.Value is not IDelegateCreationOperation { Target: IAnonymousFunctionOperation { Symbol.Parameters.Length: 1 } }) is { } other
                    ? new(other.Value, "it is not a lambda of one parameter that is written in place")
                    : null;
        }

        bool passes = method.Name switch
        {
            // Predicate builders put one lambda inside another.
            "Invoke" when method.MethodKind == MethodKind.DelegateInvoke => first is IInvocationOperation { TargetMethod.Name: "Compile" } or IDelegateCreationOperation,
            "Equals" when !isString => IsFramework(method) || method.IsImplicitlyDeclared || method.DeclaringSyntaxReferences.IsEmpty,
            "ContainsKey" or "AsSpan" or "GetValueOrDefault" or "HasFlag" or "IsMatch" => IsFramework(method),
            "ToString" => IsFramework(method) && !method.IsStatic && !call.Arguments.Any(argument => differsByRow(argument)),
            "Concat" or "Format" or "Join" => isString,
            _ => Runs(method),
        };
        return passes ? null : new(call);
    }
}
