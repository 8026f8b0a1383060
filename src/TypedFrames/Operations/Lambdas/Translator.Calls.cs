using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

// Methods of the framework, and tests against a captured collection.
internal sealed partial class Translator
{
    private static readonly Type[] PlainCollections = [typeof(List<>), typeof(ImmutableArray<>), typeof(ImmutableList<>)];

    private static string Signature(MethodBase method, IEnumerable<ParameterInfo> parameters) =>
        $"{method.DeclaringType!.Name}.{method.Name}({string.Join(",", parameters.Select(parameter => parameter.ParameterType == typeof(char) ? nameof(String) : parameter.ParameterType.Name))})";

    private static Node? Apply(string signature, MemberInfo member, Node[] operands) => member.DeclaringType?.Namespace != "System" ? null
        : RuleOperations.Members.TryGetValue(signature, out string? word) ? CSharpLowering.Apply(word, operands)
        : MemberFunctions.Find(signature)?.Invoke(Array.ConvertAll(operands, Nodes.Required));

    /// <summary>C# 14 passes an array as a span where it can.</summary>
    private static Expression WithoutSpan(Expression expression) => expression switch
    {
        MethodCallExpression { Type.IsByRefLike: true, Method.Name: "op_Implicit" or "AsSpan", Arguments: [var array] } => WithoutSpan(array),
        UnaryExpression { Type.IsByRefLike: true, Operand: var array } => WithoutSpan(array),
        _ => Uncast(expression),
    };

    /// <summary>Nulls come first, and text goes by code point.</summary>
    private static Node Compare(Node a, Node b)
    {
        static Node Sign(int sign) => new ConstantNode(ColumnType.Int32, sign);
        Node isLess = Nodes.Call(Op.Or, Nodes.Call(Op.IsNull, a), CSharpLowering.Apply("<", a, b));
        return Nodes.Call(Op.If, CSharpLowering.Apply("==", a, b), Sign(0), Nodes.Call(Op.If, isLess, Sign(-1), Sign(1)));
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A set whose comparer cannot be found is asked about each value.")]
    private static bool UsesPlainEquality(object collection) => collection is Array || collection.GetType() is var type && type.IsGenericType && type.GetGenericTypeDefinition() is var definition
        && (PlainCollections.Contains(definition) || (definition == typeof(HashSet<>) && type.GetProperty(nameof(HashSet<>.Comparer))?.GetValue(collection) is { } comparer
            && (comparer == StringComparer.Ordinal || (comparer.GetType() is { Namespace: "System.Collections.Generic" } standard && !standard.Name.StartsWith("Delegate", StringComparison.Ordinal)))));

    private Value Call(MethodCallExpression call)
    {
        Expression[] all = [.. new[] { call.Object }.OfType<Expression>(), .. call.Arguments];
        Type owner = call.Method.DeclaringType!;
        bool isFramework = owner.Namespace?.Split('.')[0] == "System";
        return (call.Method.Name, all) switch
        {
            ("Contains" or "ContainsKey", [var collection, var item, .. var comparer])
                when isFramework && owner != typeof(string) && WithoutSpan(collection) is var known && known.Type != typeof(string) && Captured.Is(known) && comparer.All(IsNull) =>
                new Scalar(IsIn(known, item, call)),
            _ when all.Length > 0 && ClrType.Of(WithoutSpan(all[0]).Type).Item is not null && owner != typeof(string) && (isFramework || owner == typeof(GroupAggregateExtensions)) => Aggregate(call, all),
            ("GetValueOrDefault", [var value, .. var fallback]) when Nullable.GetUnderlyingType(owner) is { } plain => Coalesce(value, fallback is [var given] ? Translate(given) : DefaultOf(plain), plain),
            ("HasFlag", [var flags, var flag]) when owner == typeof(Enum) && Uncast(flag).Type == Uncast(flags).Type => new Scalar(HasFlag(Node(Uncast(flags)), Node(Uncast(flag)))),
            ("IsMatch", _) when owner == typeof(Regex) => new Scalar(IsMatch(call)),
            ("ToString" or "Concat" or "Format" or "Join", _) when isFramework && call.Type == typeof(string) => new Scalar(Text(call)),
            ("Equals", [var a, var b]) when owner != typeof(string) && Uncast(a).Type == Uncast(b).Type && HasPlainEquals(call.Method, Uncast(a).Type) =>
                new Scalar(AreSame(Translate(Uncast(a)), Translate(Uncast(b)), Uncast(a).Type, call)),
            ("get_Item", [var lookup, _]) => throw Refusal(call, instead: Captured.Is(lookup) ? "Make a frame of what is looked up, and join it" : "Use First() or Last(), or name a column with Expr.Col"),
            _ when Captured.IsOpen(call) => new Scalar(Method(call)),
            _ => throw Refusal(call, "it would be computed once, and not for each row"),
        };
    }

    private static bool HasPlainEquals(MethodInfo method, Type type) =>
        ClrType.Of(type) is { Kind: not null } or { Enum: not null } or { IsAnonymous: true } || method.IsDefined(typeof(CompilerGeneratedAttribute));

    private static Node HasFlag(Node flags, Node flag)
    {
        Node[] both = [Nodes.Cast(Nodes.Required(flags), ColumnType.Int64, wrapping: true), Nodes.Cast(flag, ColumnType.Int64, wrapping: true)];
        return CSharpLowering.Apply("==", MemberFunctions.Find("Int64.And")!(both), both[1]);
    }

    private Node Method(MethodCallExpression call)
    {
        (ParameterInfo Parameter, Expression Value)[] arguments = [.. call.Method.GetParameters().Zip(call.Arguments).Where(argument => !IsSetting(argument.Second, call))];
        bool ignoresCase = call.Arguments.Any(argument => argument.Type == typeof(StringComparison)
            && Captured.Evaluate(argument) is StringComparison.OrdinalIgnoreCase or StringComparison.InvariantCultureIgnoreCase or StringComparison.CurrentCultureIgnoreCase);
        if (call.Method.DeclaringType?.Namespace != "System" || call.Method.DeclaringType == typeof(object) || (ignoresCase && !LambdaMembers.CaseBlind.Contains(call.Method.Name)))
        {
            throw Refusal(call);
        }

        string signature = Signature(call.Method, arguments.Select(argument => argument.Parameter));
        Node[] operands = [.. new[] { call.Object }.OfType<Expression>().Concat(arguments.Select(argument => argument.Value))
            .Select(operand => operand.Type == typeof(char) ? Text(operand) : Node(operand))
            .Select(operand => ignoresCase && operand.Type == ColumnType.String ? Nodes.Call(Op.Upper, operand) : operand)];
        return signature switch
        {
            "String.Equals(String)" => CSharpLowering.Apply("==", Nodes.Required(operands[0]), operands[1]),
            "String.Equals(String,String)" => CSharpLowering.Apply("==", operands),
            "String.CompareTo(String)" => Compare(Nodes.Required(operands[0]), operands[1]),
            "String.Compare(String,String)" or "String.CompareOrdinal(String,String)" => Compare(operands[0], operands[1]),
            "String.Replace(String,String)" => Apply(signature, call.Method, [operands[0], operands[1], OrEmpty(operands[2])])!,
            _ => Apply(signature, call.Method, operands) ?? throw Refusal(call),
        };
    }

    /// <summary>Whether an argument only says how text is compared or written. Columns know no culture but the invariant one.</summary>
    private bool IsSetting(Expression argument, Expression whole) =>
        (argument.Type == typeof(StringComparison) || typeof(IFormatProvider).IsAssignableFrom(argument.Type))
        && (Captured.Is(argument) && Captured.Evaluate(argument) is var setting && (setting is null or StringComparison || CultureInfo.InvariantCulture.Equals(setting))
            ? true
            : throw Refusal(whole, "only the invariant culture, and a comparison that is the same for every row, can be given"));

    private Node IsMatch(MethodCallExpression call)
    {
        Regex? regex = (call.Object is null ? call.Arguments.Skip(1) : [call.Object, .. call.Arguments.Skip(1)]).ToArray() is var rest && rest.All(Captured.Is)
            ? Array.ConvertAll(rest, Captured.Require) switch
            {
                [Regex made] => made,
                [string pattern] => Captured.Attempt(call, () => new Regex(pattern, RegexOptions.CultureInvariant)),
                [string pattern, RegexOptions options] => Captured.Attempt(call, () => new Regex(pattern, options | RegexOptions.CultureInvariant)),
                _ => null,
            }
            : null;
        return regex is null
            ? throw Refusal(call, "its pattern must be the same for every row")
            : Lifting.Lift<string, bool, bool, bool>("Regex.IsMatch", [Nodes.Required(Node(call.Arguments[0]))], (text, _, _) => regex.IsMatch(text));
    }

    private Node IsIn(Expression collection, Expression item, MethodCallExpression call)
    {
        object? known = Captured.Evaluate(collection);
        Node value = Translate(item) is Scalar { Node: var node } && node.Type.Is(TypeFamilies.Scalar) ? node : throw Refusal(call, instead: "Make a frame of the list, and use SemiJoin");
        if (known is null)
        {
            return call.Method.DeclaringType == typeof(MemoryExtensions) ? Nodes.False : Nodes.Failure(ColumnType.Bool, $"`{LambdaText.Of(collection)}` is null");
        }

        // Any other collection may have a comparer of its own, so it is asked.
        bool isQuery = known.GetType().Namespace == "System.Linq" && call.Object is null;
        if (!UsesPlainEquality(known) && !isQuery && !known.GetType().IsDefined(typeof(CompilerGeneratedAttribute)) && known is not FrameColumn)
        {
            return Ask(known, item, value, call);
        }

        TypedKeys.RequirePlainEquality(item.Type);
        ConstantNode[] members = [.. ((IEnumerable)known).Cast<object?>().Select(member => (ConstantNode)((Scalar)Value.Constant(member, item.Type)!).Node)];
        Node[] plain = [.. members.Where(member => member.Value is not (null or double.NaN or float.NaN))];
        Node found = plain.Length == 0 ? Nodes.False : Nodes.OrFalse(Nodes.Call(Op.In, [value, .. plain]));
        found = members.Any(member => member.Value is double.NaN or float.NaN) ? Nodes.Call(Op.Or, found, Nodes.OrFalse(Nodes.Call(Op.IsNaN, value))) : found;
        return members.Any(member => member.Value is null) ? Nodes.Call(Op.Or, found, Nodes.Call(Op.IsNull, value)) : found;
    }

    private static Node Ask(object collection, Expression item, Node value, MethodCallExpression call)
    {
        bool Contains(object? asked) => (bool)(call.Object is not null
            ? call.Method.Invoke(collection, BindingFlags.DoNotWrapExceptions, null, [asked], null)
            : call.Method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [collection, asked, .. call.Arguments.Skip(2).Select(object? (_) => null)], null))!;
        Node found = Lifting.Lift(value, item.Type, Contains);
        try
        {
            return found.IsNullable ? Nodes.Call(Op.Coalesce, found, ClrType.Of(item.Type).IsNullable && Captured.Attempt(call, () => Contains(null)) ? Nodes.True : Nodes.False) : found;
        }
        catch (CapturedFailure)
        {
            // A dictionary cannot be asked about null.
            return Nodes.Required(found);
        }
    }
}
