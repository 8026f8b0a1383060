using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Inspects a lambda, and writes down what it does to columns. What it cannot write down is refused.</summary>
/// <param name="scope">The rows.</param>
/// <param name="parameters">What each parameter in reach stands for.</param>
/// <param name="depth">How many expressions are around the one at hand, those of the lambdas that invoke it included.</param>
internal sealed partial class Translator(RowScope scope, IReadOnlyDictionary<ParameterExpression, Value> parameters, int depth = 0)
{
    private const string WayOut = "take the rows as objects with Rows, and use LINQ to Objects on those.";

    public RowScope Scope => scope;

    /// <summary>A translator for a lambda's body, with a column for each of its parameters.</summary>
    public static Translator For(LambdaExpression lambda, params ColumnData[] arguments)
    {
        ArgumentNullException.ThrowIfNull(lambda);
        var scope = new RowScope(arguments[0].Layout, () => LambdaText.Of(lambda));
        return new Translator(scope, lambda.Parameters.Zip(arguments).ToDictionary(pair => pair.First, pair => Value.Of(scope, pair.Second, pair.First.Type)));
    }

    /// <summary>A captured part that throws is a fault, which counts only on the rows that reach it: <c>limit == null || x &lt; limit.Value</c>.</summary>
    public Value Translate(Expression expression)
    {
        try
        {
            Captured.RequireShallow(++depth);
            return Captured.Is(expression) ? Constant(Captured.Evaluate(expression), expression) : Varying(expression);
        }
        catch (CapturedFailure failure)
        {
            return Constant(null, expression).Guarded(node => Nodes.Failure(node.Type, failure.Reason));
        }
        finally
        {
            depth--;
        }
    }

    public Node Node(Expression expression) => Translate(expression) is Scalar { Node: { Type.Groups: null } node } ? node : throw Refusal(expression, "it is not a single value");

    public ColumnData Column(Expression expression, Fit fit = Fit.Raw)
    {
        Value value = Translate(expression);
        return ClrType.Of(expression.Type).Mapping is null
            ? throw Refusal(expression, ClrType.Of(expression.Type).WhyNoRow())
            : new Projection(scope, fit).Column(value, expression.Type, (expression as MemberExpression)?.Member.Name ?? "Value");
    }

    public FrameException Refusal(Expression part, string? why = null, string? instead = null) => scope.Error(
        ErrorCodes.UnsupportedExpression,
        $"`{Wording.Printable(LambdaText.Of(part), 200)}` cannot run on columns{(why is null ? "" : $": {why}")}",
        instead is null ? $"Rewrite it, or {WayOut}" : $"{instead}; or {WayOut}");

    /// <summary>The place among a record's columns of the property that an expression reads.</summary>
    public int PlaceOf(MemberExpression read, RowMapper<object> shape)
    {
        Type owner = Uncast(read.Expression!).Type;
        int at = Array.IndexOf(shape.Properties, read.Member.Name);
        return at < 0 || read.Member is not PropertyInfo property || shape.Mappings[at].ValueType != read.Type || IsImplementedApart(property, owner)
            ? throw Refusal(read, $"{read.Member.Name} is not one column of {ClrType.Of(owner).Name}", "Write out what it computes, or name its columns with Expr.Col")
            : shape.Altered.Contains(read.Member.Name) ? throw Refusal(read, $"code in {owner.Name} may change the value of {read.Member.Name}", "Name the column with Expr.Col")
            : at;
    }

    /// <summary>The expression without its casts to a base, an interface or object.</summary>
    public static Expression Uncast(Expression expression) =>
        expression is UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked or ExpressionType.TypeAs, Method: null } cast
        && !cast.Type.IsValueType && cast.Type.IsAssignableFrom(cast.Operand.Type) ? Uncast(cast.Operand) : expression;

    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The lambda names the interface's member, which keeps it.")]
    private static bool IsImplementedApart(PropertyInfo property, Type owner) =>
        property.DeclaringType is { IsInterface: true } contract && !owner.IsInterface && owner.GetInterfaceMap(contract) is var map
        && map.TargetMethods[Array.IndexOf(map.InterfaceMethods, property.GetMethod)] is var target && (target.Name != property.GetMethod!.Name || target.DeclaringType!.IsInterface);

    /// <summary>Predicate builders put one lambda inside another.</summary>
    private static LambdaExpression? Inlined(Expression callee) => callee as LambdaExpression
        ?? (callee is MethodCallExpression { Method.Name: "Compile", Object: { } tree } && Captured.Is(tree) ? Captured.Require(tree) as LambdaExpression : null);

    private Value Constant(object? value, Expression expression) => Value.Constant(value, expression.Type) ?? throw Refusal(expression, ClrType.Of(expression.Type).WhyNoRow());

    private Value Varying(Expression expression) => expression switch
    {
        ParameterExpression parameter when parameters.TryGetValue(parameter, out Value? value) => value,
        MemberExpression member => Member(member),
        UnaryExpression unary => Unary(unary),
        BinaryExpression binary => Binary(binary),
        ConditionalExpression choice => Value.Choose(Node(choice.Test), Translate(choice.IfTrue), Translate(choice.IfFalse)),
        MethodCallExpression call => Call(call),
        NewExpression creation => Construct(creation, [], creation),
        MemberInitExpression creation => Construct(creation.NewExpression, [.. creation.Bindings], creation),
        InvocationExpression call when Inlined(call.Expression) is { } lambda =>
            new Translator(scope, parameters.Concat(lambda.Parameters.Zip(call.Arguments.Select(Translate), KeyValuePair.Create)).GroupBy(bound => bound.Key).ToDictionary(bound => bound.Key, bound => bound.Last().Value), depth)
                .Translate(lambda.Body),
        _ => throw Refusal(expression),
    };

    private Value Member(MemberExpression read)
    {
        Expression instance = Uncast(read.Expression!);
        ClrType owner = ClrType.Of(instance.Type);
        if (owner.Plain != instance.Type)
        {
            return read.Member.Name == nameof(Nullable<>.HasValue) ? new Scalar(Nodes.Not(Translate(instance).IsNull())) : Required(Translate(instance));
        }

        Value whole = Translate(instance);
        return whole switch
        {
            Composite record => record.Member(PlaceOf(read, record.Shape)),
            _ when owner.Wrapped?.Name == read.Member.Name => whole,
            Scalar { Node.Type.Groups: not null } when read.Member.Name == nameof(IGrouping<,>.Key) => KeyOf(instance),
            Scalar { Node: var list } when owner.Item is not null && read.Member.Name is "Count" or "Length" => new Scalar(CSharpLowering.Apply(RuleOperations.Count, list)),
            Scalar { Node: var value } => new Scalar(Apply($"{read.Member.DeclaringType!.Name}.{read.Member.Name}", read.Member, [value]) ?? throw Refusal(read)),
            _ => throw Refusal(read),
        };
    }

    private static Value Required(Value value) => value switch
    {
        Scalar { Node.IsNullable: true } single => new Scalar(Nodes.Required(single.Node)),
        Composite { Presence: { } present } record => (Composite)record.Guarded(node => Nodes.Call(Op.If, present, node, Nodes.Failure(node.Type, Fault.NullValue))) with { Presence = null },
        _ => value,
    };

    private Value Construct(NewExpression creation, MemberBinding[] bindings, Expression whole)
    {
        ClrType type = ClrType.Of(creation.Type);
        ParameterInfo[] taken = creation.Constructor?.GetParameters() ?? [];
        if (type.Wrapped is not null && creation.Arguments is [var held] && held.Type == type.Wrapped.PropertyType && bindings.Length == 0)
        {
            return Translate(held);
        }

        if (type.Kind is not null && creation.Constructor is { } constructor)
        {
            return new Scalar(Apply(Signature(constructor, taken), constructor, [.. creation.Arguments.Select(Node)]) ?? throw Refusal(whole));
        }

        RowMapper<object> shape = type.Record ?? throw Refusal(whole, type.WhyNoRow(), "Make a [FrameSchema] record or an anonymous type");
        var members = new Value?[shape.Fields.Length];
        IEnumerable<(string Name, Expression Value)> given = taken.Select(parameter => parameter.Name!).Zip(creation.Arguments)
            .Concat(bindings.Select(binding => (binding.Member.Name, (binding as MemberAssignment)?.Expression ?? throw Refusal(whole, $"{binding.Member.Name} is not simply assigned"))));
        foreach ((string name, Expression value) in given)
        {
            int at = Array.IndexOf(shape.Properties, name) is >= 0 and var exact ? exact : Array.FindIndex(shape.Properties, property => property.Equals(name, StringComparison.OrdinalIgnoreCase));
            members[at >= 0 && shape.Mappings[at].ValueType.IsAssignableFrom(value.Type) ? at : throw Refusal(whole, $"{name} is not one column of {type.Name}")] = Translate(value);
        }

        for (int at = 0; at < members.Length; at++)
        {
            string name = shape.Properties[at];
            members[at] = shape.Altered.Contains(name) ? throw Refusal(whole, $"code in {type.Name} may change the value of {name}", "Make an anonymous type, and call As on the result")
                : members[at] ?? (shape.Preset.Contains(name) ? throw Refusal(whole, $"{name} is left to code in {type.Name}", $"Give {name} its value here") : DefaultOf(shape.Mappings[at].ValueType));
        }

        return new Composite(shape, at => members[at]!, Presence: null);
    }

    private static Value DefaultOf(Type type) => Value.Constant(Captured.Evaluate(Expression.Default(type)), type)!;
}
