using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;
using TypedFrames.Generators.Model;
using State = System.Collections.Immutable.ImmutableDictionary<object, TypedFrames.Analyzers.Shapes.Known?>;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Works out what is known of each operation in a block, in the order in which they run.</summary>
internal sealed class Evaluator(ISymbol owner, ShapeContext context, BodySurvey survey)
{
    // The graph sets a target aside before it works out a value that branches.
    private readonly Dictionary<CaptureId, IOperation> targets = [];

    /// <summary>What variables and the graph's own captures hold. One that is missing holds what its declaration says.</summary>
    public State State { get; set; } = State.Empty;

    /// <summary>Whether the state takes in every way of getting here.</summary>
    public bool IsFinal { get; set; }

    /// <summary>The variables that have only ever one value.</summary>
    public Dictionary<object, Known?> Settled { get; } = [];

    /// <summary>The lambdas that were met, with what their parameters hold.</summary>
    public List<(IFlowAnonymousFunctionOperation Lambda, State Arguments)> Lambdas { get; } = [];

    private ShapeCatalog Catalog => context.Catalog;

    public Known? Read(State state, object key) => state.TryGetValue(key, out Known? held) ? held : key switch
    {
        IParameterSymbol parameter when survey.CanFollow(parameter) => Catalog.Declared(parameter, parameter.Type),
        IParameterSymbol parameter => Catalog.Declared(parameter, parameter.Type) is { } declared && survey.IsSettled(parameter) ? declared with { MayBeRicher = true } : Catalog.OfType(parameter.Type),
        ILocalSymbol local => Catalog.OfType(local.Type),
        _ => null,
    };

    public Known? Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Known? known = operation is { ConstantValue: { HasValue: true, Value: var constant } }
            ? constant is string text ? new Text(text, operation.Syntax) : constant is null ? new NullValue() : null
            : Compute(operation) ?? Catalog.OfType(operation.Type);
        return known is Shape { Host: not Host.Frame } table ? survey.AfterChanges(table, operation, owner is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction }) : known;
    }

    /// <summary>Checks a value against the [Shape] of what it is given to.</summary>
    public void Give(ISymbol taker, Known? value, SyntaxNode place)
    {
        if (value is Shape shape && IsFinal && Catalog.PromiseOf(taker) is { } promised)
        {
            new SchemaFit(context, shape, promised).CheckPromise(place);
        }
    }

    /// <summary>Whether a member is a step from a task to its result.</summary>
    private static bool Unwraps(ISymbol member) => member.Name is "ConfigureAwait" or "Result" or "AsTask" or "GetAwaiter" or "GetResult"
        && member.ContainingNamespace.ToDisplayString() is "System.Threading.Tasks" or "System.Runtime.CompilerServices";

    private Known? Compute(IOperation operation) => operation switch
    {
        ILocalReferenceOperation or IParameterReferenceOperation => Read(State, BodySurvey.VariableOf(operation)!),
        IFlowCaptureReferenceOperation capture => Read(State, capture.Id),
        IFlowCaptureOperation capture => Capture(capture),
        ISimpleAssignmentOperation assignment => Assign(assignment.Target, assignment.Value),
        ICompoundAssignmentOperation { OperatorMethod: { } method } change when Catalog.ComputationOf(method) is not null => Change(change, method),
        IConversionOperation conversion => Convert(conversion, Evaluate(conversion.Operand)),
        IInvocationOperation call => Use(call, call.TargetMethod, call.Instance, call.Arguments),
        IPropertyReferenceOperation read => Use(read, read.Property, read.Instance, read.Arguments),
        IObjectCreationOperation { Constructor: { } constructor } creation => Use(creation, constructor, null, creation.Arguments),
        IFieldReferenceOperation read => Use(read, read.Field, read.Instance, []),
        IBinaryOperation { OperatorMethod: { } method } binary => Apply(new Call(method, binary, [Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand)])),
        IUnaryOperation { OperatorMethod: { } method } unary => Apply(new Call(method, unary, [Evaluate(unary.Operand)])),
        IAwaitOperation wait => Evaluate(wait.Operation),
        IArrayCreationOperation { Initializer: { } items } => new Listed(items.ElementValues.Select(Evaluate).ToEquatable()),
        ICollectionExpressionOperation items => new Listed(items.Elements.Select(Evaluate).ToEquatable()),
        IArrayElementReferenceOperation element => Children(element)[0] is Shape { Host: not Host.Frame } rows ? rows : null,
        _ => Other(operation),
    };

    private Known?[] Children(IOperation operation) => [.. operation.ChildOperations.Select(Evaluate)];

    private Known? Other(IOperation operation)
    {
        Known?[] values = Children(operation);
        if (operation is IReturnOperation { ReturnedValue: { } yielded })
        {
            Give(owner, values[0], yielded.Syntax);
        }
        else if (operation is IFlowAnonymousFunctionOperation lambda && IsFinal)
        {
            Lambdas.Add((lambda, State.Empty));
        }

        Forget(operation);
        return null;
    }

    private void Forget(IOperation operation)
    {
        foreach (ISymbol variable in BodySurvey.Overwritten(operation).Select(target => BodySurvey.VariableOf(Resolve(target))).OfType<ISymbol>())
        {
            Store(variable, Catalog.OfType((variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type));
        }
    }

    private IOperation Resolve(IOperation target) => target is IFlowCaptureReferenceOperation capture && targets.TryGetValue(capture.Id, out IOperation? original) ? original : target;

    private Known? Capture(IFlowCaptureOperation capture)
    {
        targets[capture.Id] = capture.Value;
        Known? value = Evaluate(capture.Value);
        State = value is null ? State.Remove(capture.Id) : State.SetItem(capture.Id, value);
        return null;
    }

    private Known? Assign(IOperation written, IOperation source)
    {
        Evaluate(written);
        (IOperation target, Known? value) = (Resolve(written), Evaluate(source));
        if (BodySurvey.VariableOf(target) is { } variable)
        {
            // An array can change behind its variable, and a name in one is not a constant.
            Store(variable, value is Text or Listed ? null : value);
        }

        if ((target is IParameterReferenceOperation { Parameter: { RefKind: not RefKind.None } passed } ? passed : (target as IMemberReferenceOperation)?.Member) is { } taker)
        {
            Give(taker, value, source.Syntax);
        }

        return value;
    }

    private Known? Change(ICompoundAssignmentOperation change, IMethodSymbol method)
    {
        Known? value = Apply(new Call(method, change, [Evaluate(change.Target), Evaluate(change.Value)]));
        if (BodySurvey.VariableOf(Resolve(change.Target)) is { } variable)
        {
            Store(variable, value);
        }

        return value;
    }

    private void Store(ISymbol variable, Known? value)
    {
        if (survey.CanFollow(variable) && value != Read(State, variable))
        {
            State = State.SetItem(variable, value);
        }

        if (IsFinal && survey.CanFollow(variable) && survey.IsSettled(variable))
        {
            Settled[variable] = value;
        }
    }

    private Known? Convert(IConversionOperation conversion, Known? operand)
    {
        if (conversion.OperatorMethod is { Parameters: [var taken] } method)
        {
            return Catalog.ComputationOf(method) is { } rule ? ExprTyping.Constant(rule, taken.Type, conversion.Operand)
                : taken.Type.Is(KnownNames.ColumnKey) ? operand
                : null;
        }

        if (operand is Listed && conversion.Type is not IArrayTypeSymbol)
        {
            return null;
        }

        if (operand is Cell cell && conversion is { IsImplicit: false, IsTryCast: false })
        {
            ForeignReads.CheckCast(context, cell, conversion);
        }

        // A cast to Frame is the way to reach columns that a type does not declare.
        return operand is Shape shape && !conversion.IsImplicit && conversion.Type.Is(KnownNames.Frame) ? shape.Opened()
            : operand is Shape { Host: Host.Frame } && conversion.Conversion is { IsImplicit: false } && Catalog.OfType(conversion.Type) is { } narrowed ? narrowed
            : operand;
    }

    private Known? Use(IOperation use, ISymbol member, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        int first = instance is null ? 0 : 1, lambdas = Lambdas.Count;
        var operands = new Known?[first + arguments.Length];
        if (instance is not null)
        {
            operands[0] = Evaluate(instance);
            lambdas = Lambdas.Count;
        }

        foreach (IArgumentOperation argument in arguments)
        {
            Known? value = Evaluate(argument.Value);
            if (argument.Parameter is { } parameter && first + parameter.Ordinal < operands.Length)
            {
                operands[first + parameter.Ordinal] = value;
                lambdas = first + parameter.Ordinal == 0 ? Lambdas.Count : lambdas;
                Give(parameter, parameter.RefKind == RefKind.Out ? null : value, argument.Value.Syntax);
            }
        }

        foreach (IArgumentOperation argument in arguments)
        {
            Forget(argument);
            if (argument.Parameter is { RefKind: RefKind.Out } filled && Catalog.Declared(filled, filled.Type) is { } given
                && BodySurvey.VariableOf(Resolve((argument.Value as IDeclarationExpressionOperation)?.Expression ?? argument.Value)) is { } variable)
            {
                Store(variable, given with { MayBeRicher = true });
            }
        }

        var call = new Call(member, use, operands);
        for (int at = lambdas; at < Lambdas.Count; at++)
        {
            Lambdas[at] = (Lambdas[at].Lambda, ForeignReads.RowParameter(call, Lambdas[at].Lambda, Catalog) is { } row ? State.Empty.Add(row, operands[0]) : Lambdas[at].Arguments);
        }

        return Apply(call);
    }

    private Known? Apply(Call call)
    {
        ISymbol member = call.Member;
        ITypeSymbol? type = call.Operation.Type;
        return Catalog.EffectOf(member) is { } effect ? new VerbRules(context, call).Apply(effect)
            : Catalog.ComputationOf(member) is { } rule ? new Applied(rule, (IMethodSymbol)member, call.Operation.Syntax, call.Operands.ToEquatable())
            : member.IsStatic && type.Is(KnownNames.ColumnType) && member.ContainingType.Is(KnownNames.ColumnType) && Enum.TryParse(member.Name, out TypeKind kind) ? new NamedType(kind)
            : member.IsStatic && type.Is(KnownNames.ColumnKey) && member is IPropertySymbol { ContainingType.Name: "Columns" } ? KeyName(member, call.Operation.Syntax)
            : Unwraps(member) && call.Operands is [Shape awaited, ..] ? awaited
            : (call.Operands is [Shape { Host: not Host.Frame } or Cell, ..] ? ForeignReads.Apply(context, call) : null) ?? Result(member, type);
    }

    /// <summary>A frame that our own library has just read or made has no appended columns.</summary>
    private Shape? Result(ISymbol member, ITypeSymbol? type) => Catalog.Declared(member, type) is { } shape
        ? shape with { MayBeRicher = !(member is IMethodSymbol { IsStatic: true } && member.ContainingAssembly?.Name == nameof(TypedFrames)) }
        : null;

    private Text? KeyName(ISymbol key, SyntaxNode place) =>
        Catalog.TableOf(key.ContainingType.ContainingType)?.Schema is { } schema && schema.IndexOf(key.Name) is >= 0 and var at ? new Text(schema.Columns[at].Name, place) : null;
}
