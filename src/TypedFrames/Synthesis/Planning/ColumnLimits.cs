using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Synthesis;

/// <summary>What the tests on one column say of its values.</summary>
internal sealed class ColumnLimits(int column, ColumnType type)
{
    private const string Anything = @"[\s\S]*";

    public ValueRange Range { get; private set; } = WholeRange(type);

    public bool HasLow { get; private set; }

    public bool HasHigh { get; private set; }

    /// <summary>The only values that it may have, if they are listed.</summary>
    public string[]? Members { get; private set; } = type.Kind == TypeKind.Enum ? type.Names : type == ColumnType.Bool ? ["false", "true"] : null;

    /// <summary>The bounds on the length of text, or on the items of a list.</summary>
    public (int Least, int Most)? Size { get; private set; }

    public List<(string Pattern, bool Matches)> Patterns { get; } = [];

    public bool IsRequired { get; private set; }

    public bool IsNull { get; private set; }

    /// <summary>How far apart its values may be, if a check on their spread says.</summary>
    public double? Width { get; set; }

    public static Literal LiteralOf(double number) => new(decimal.CreateSaturating(number), number);

    public void Apply(CallNode test, bool holds)
    {
        Node subject = Conditions.Bare(test.Operands[0]);
        Node[] others = Array.ConvertAll(test.Operands[1..], Folded);
        bool isOwn = IsOwn(subject), areConstant = Array.TrueForAll(others, other => other is ConstantNode { Value: not null });
        switch (test.Op)
        {
            case Op.IsNull when isOwn:
                (IsNull, IsRequired) = (IsNull || holds, IsRequired || !holds);
                break;
            case Op.In or Op.Or or Op.EagerOr when holds && MembersOf(test) is { } members:
                Keep([.. Members?.Intersect(members).DefaultIfEmpty(members[0]) ?? members]);
                break;
            case Op.IsNaN or Op.IsFinite when isOwn && holds == (test.Op == Op.IsNaN):
                Members = holds ? ["NaN"] : ["Infinity", "-Infinity", "NaN"];
                break;
            case Op.Between when holds && areConstant:
                Bound(subject, Op.GreaterOrEqual, (ConstantNode)others[0]);
                Bound(subject, Op.LessOrEqual, (ConstantNode)others[1]);
                break;
            case Op.Matches or Op.StartsWith or Op.EndsWith or Op.Contains when isOwn && others[0] is ConstantNode { Value: string text }:
                Patterns.Add((test.Op == Op.Matches ? text : (test.Op == Op.StartsWith ? "" : Anything) + Regex.Escape(text) + (test.Op == Op.EndsWith ? "" : Anything), holds));
                break;
            case var _ when Conditions.IsComparison(test.Op):
                foreach ((Node left, Op op, Node right) in Conditions.BothWays(test))
                {
                    Bound(left, op, Folded(right) as ConstantNode);
                }

                break;
        }
    }

    /// <summary>Keeps to one side of a bound. Unless it may empty the range, a bound that would is ignored.</summary>
    public void Narrow(Op op, Literal bound, bool mayEmpty = true)
    {
        (bool isStrict, bool isLow) = (op is Op.Greater or Op.Less, op is Op.Greater or Op.GreaterOrEqual);
        bound = type.Kind == TypeKind.Float32 ? bound with { Real = (float)bound.Real }
            : type.Kind == TypeKind.Decimal && isStrict && Math.Abs(bound.Exact) < 1e28m ? bound with { Exact = bound.Exact + ExactGrid.DecimalOf(isLow ? 1 : -1, ExactGrid.ScaleOf(type)) }
            : bound;
        ValueRange narrowed = isLow ? Range.Above(bound, isStrict) : Range.Below(bound, isStrict);
        bool isFinite = type.Is(TypeFamilies.Float) ? double.IsFinite(bound.Real) : bound.Exact != (isLow ? ValueRange.Whole(type.Kind).Low : ValueRange.Whole(type.Kind).High).Exact || bound.Exact == 0;
        if (mayEmpty || !narrowed.IsEmpty)
        {
            (Range, HasLow, HasHigh) = (narrowed, HasLow || (isLow && isFinite), HasHigh || (!isLow && isFinite));
        }
    }

    private static ValueRange WholeRange(ColumnType type)
    {
        decimal largest = type.Kind == TypeKind.Decimal ? ExactGrid.DecimalOf(ExactGrid.Ten(Math.Min(type.Precision, ExactGrid.MostDigits)) - 1, ExactGrid.ScaleOf(type)) : 0;
        return type.Kind switch
        {
            TypeKind.Date => new(type.Kind, new(Epoch.FirstDay, 0), new(Epoch.LastDay, 0)),
            TypeKind.DateTime or TypeKind.Timestamp => new(type.Kind, new(Epoch.FirstTick, 0), new(Epoch.LastTick, 0)),
            TypeKind.Time => new(type.Kind, new(0, 0), new(TimeSpan.TicksPerDay - 1, 0)),
            TypeKind.Decimal => new(type.Kind, new(-largest, 0), new(largest, 0)),
            TypeKind.Float32 => new(type.Kind, new(0, float.MinValue), new(0, float.MaxValue)),
            TypeKind.Float64 => new(type.Kind, new(0, double.MinValue), new(0, double.MaxValue)),
            _ => ValueRange.Whole(type.Kind),
        };
    }

    private static Literal? LiteralOf(ConstantNode? constant) => constant?.Value switch
    {
        float or double => Convert.ToDouble(constant.Value, null) is var real && !double.IsNaN(real) ? LiteralOf(real) : null,
        IConvertible number and not (string or bool) => new Literal(number.ToDecimal(null), number.ToDouble(null)),
        _ => null,
    };

    /// <summary>A part that reads no column, as its value.</summary>
    private static Node Folded(Node node) =>
        node is not ConstantNode && node.Type.Is(TypeFamilies.Ordered) && Conditions.ColumnsOf(node) is [] && Compiler.Compile(node)(new Batch(1, []), Allocator.Heap) is { Faults: [], Values: FixedChunk { NullCount: 0 } value }
            ? new ConstantNode(node.Type, value.Storage.BoxAt(value, 0))
            : node;

    private bool IsOwn(Node node) => Conditions.Bare(node) is ColumnNode own && own.Index == column;

    /// <summary>The range follows, for the columns that are compared with this one.</summary>
    private void Keep(string[] members)
    {
        Literal[] values = [.. members.Where(_ => type.Is(TypeFamilies.Ordered)).Select(member => Literal.Parse(type.Kind, member)).OfType<Literal>().OrderBy(value => value.Exact).ThenBy(value => value.Real)];
        Members = members;
        if (values.Length > 0)
        {
            Narrow(Op.GreaterOrEqual, values[0], mayEmpty: false);
            Narrow(Op.LessOrEqual, values[^1], mayEmpty: false);
        }
    }

    private string[]? MembersOf(Node test)
    {
        Node[] branches = [.. Conditions.Branches(test, holds: true).SelectMany(branch => Conditions.Of(branch).Select(part => part.Holds ? part.Test : branch).DefaultIfEmpty(branch)).Where(branch => branch is not CallNode { Op: Op.IsNull })];
        return branches.Length > 0 && Array.TrueForAll(branches, branch => branch is CallNode { Op: Op.In or Op.Equal, Operands: [var own, _, ..] } among && IsOwn(own) && among.Operands.Skip(1).All(member => member is ConstantNode { Value: not null }))
            ? [.. branches.SelectMany(branch => ((CallNode)branch).Operands.Skip(1)).Select(member => ExpressionPrinter.Spell((ConstantNode)member))]
            : null;
    }

    private void Bound(Node subject, Op op, ConstantNode? constant)
    {
        if (IsOwn(subject) && op == Op.Equal && constant?.Value is not null)
        {
            Keep([ExpressionPrinter.Spell(constant)]);
        }
        else if (LiteralOf(constant) is not { } bound || op == Op.NotEqual)
        {
            return;
        }
        else if (IsOwn(subject))
        {
            Narrow(op, bound);
        }
        else if (subject is CallNode { Op: Op.Length or Op.Utf16Length or Op.Count } measure && IsOwn(measure.Operands[0]))
        {
            (int least, int most) = Size ?? (0, int.MaxValue);
            Size = (
                op is Op.Less or Op.LessOrEqual ? least : Math.Max(least, int.CreateSaturating(op == Op.Greater ? Math.Floor(bound.Real) + 1 : Math.Ceiling(bound.Real))),
                op is Op.Greater or Op.GreaterOrEqual ? most : Math.Min(most, int.CreateSaturating(op == Op.Less ? Math.Ceiling(bound.Real) - 1 : Math.Floor(bound.Real))));
        }
        else if (op is Op.Less or Op.LessOrEqual && subject is CallNode { Op: Op.Abs, Operands: [var inner] } && Centre(Conditions.Bare(inner)) is { } centre)
        {
            Narrow(op, LiteralOf(centre.Real + bound.Real));
            Narrow(op == Op.Less ? Op.Greater : Op.GreaterOrEqual, LiteralOf(centre.Real - bound.Real));
        }
    }

    /// <summary>What is taken from the column, inside an <c>abs</c>.</summary>
    private Literal? Centre(Node distance) =>
        IsOwn(distance) ? default(Literal) : distance is CallNode { Op: Op.Subtract, Operands: [var own, var centre] } && IsOwn(own) ? LiteralOf(Folded(centre) as ConstantNode) : null;
}
