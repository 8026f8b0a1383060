using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>The parts of a lambda that mention no row. Each is computed once.</summary>
internal sealed class Captured : ExpressionVisitor
{
    private const int DeepestNesting = 400;

    private readonly HashSet<ParameterExpression> declared = [];
    private readonly HashSet<ParameterExpression> free = [];
    private bool differsByRow;
    private bool hasSpans;
    private int depth;

    private Captured(Expression expression) => Visit(expression);

    public static bool Is(Expression expression) => new Captured(expression) is { free.Count: 0, differsByRow: false };

    /// <summary>Whether it mentions a parameter that it does not itself declare.</summary>
    public static bool IsOpen(Expression expression) => new Captured(expression).free.Count > 0;

    /// <exception cref="CapturedFailure">The code threw.</exception>
    public static object? Evaluate(Expression expression) => Attempt(expression, () => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo field, Expression: ConstantExpression { Value: { } closure } } => field.GetValue(closure),

        // The interpreter cannot hold a span.
        _ => Expression.Lambda<Func<object?>>(Expression.Convert(expression, typeof(object))).Compile(preferInterpretation: !new Captured(expression).hasSpans)(),
    });

    /// <exception cref="CapturedFailure">The code threw, or gave null.</exception>
    public static object Require(Expression expression) => Evaluate(expression) ?? throw new CapturedFailure(expression, "is null");

    /// <summary>Does the work of a part that is the same for every row.</summary>
    /// <exception cref="CapturedFailure">It threw.</exception>
    public static T Attempt<T>(Expression part, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new CapturedFailure(part, $"threw {error.GetType().Name}");
        }
    }

    public static void RequireShallow(int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new FrameException(ErrorCodes.Limit, $"A lambda is nested deeper than the limit of {DeepestNesting} levels.", "Split it, or test many values with list.Contains(x).");
        }
    }

    [return: NotNullIfNotNull(nameof(node))]
    public override Expression? Visit(Expression? node)
    {
        RequireShallow(++depth);
        hasSpans |= node?.Type.IsByRefLike == true;
        base.Visit(node);
        depth--;
        return node;
    }

    protected override Expression VisitLambda<T>(Expression<T> node)
    {
        // A tree that is built by hand may use the same parameter outside the lambda.
        ParameterExpression[] own = [.. node.Parameters.Where(declared.Add)];
        base.VisitLambda(node);
        declared.ExceptWith(own);
        return node;
    }

    protected override Expression VisitParameter(ParameterExpression node)
    {
        _ = !declared.Contains(node) && free.Add(node);
        return node;
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        differsByRow |= LambdaMembers.DiffersByRow(node.Method.DeclaringType?.FullName, node.Method.Name);
        return base.VisitMethodCall(node);
    }
}

/// <summary>A part of a lambda that mentions no row has no value.</summary>
internal sealed class CapturedFailure(Expression part, string problem)
    : FrameException(ErrorCodes.ExpressionFailed, $"`{Wording.Printable(LambdaText.Of(part), 200)}` {problem}.", "Guard against that in the expression, or compute it beforehand.")
{
    public string Reason => Problem[..^1];
}
