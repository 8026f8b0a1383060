using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Puts shapes side by side or end to end, and reports columns that clash.</summary>
internal sealed class Combining(ShapeContext context, SyntaxNode place)
{
    /// <summary>The shape with one more column, whose name it must not have already.</summary>
    public Shape Beside(Shape shape, ShapeColumn added)
    {
        if (shape.Columns.FirstOrDefault(column => column.Name == added.Name) is not { } twin)
        {
            return shape.With(shape.Columns.Append(added));
        }

        if (twin.IsCertain && added.IsCertain)
        {
            context.Report(Diagnostics.ColumnsClash, place, "The result would have two columns called", $"{Diagnostics.Quote(added.Name)}. Rename or drop one of them.");
        }

        return shape.Replacing(twin, twin.Or(added));
    }

    /// <summary>One column that holds the values of both.</summary>
    public ShapeColumn Widen(ShapeColumn one, ShapeColumn other, string subject)
    {
        TypeKind? both = null;
        if ((one.Kind, other.Kind) is ({ } a, { } b) && (both = KindRules.Stored(a, b)) is null)
        {
            context.Report(Diagnostics.ColumnsClash, place, subject, $"would hold both {a.Name()} and {b.Name()}, and no type can. Cast one of them first.");
        }

        // Two enums stay one only if their names are the same.
        return one with { Kind = both == TypeKind.Enum ? null : both, IsNullable = one.IsNullable | other.IsNullable };
    }

    public Shape Join(ShapeEffect effect, Shape left, ShapeColumn?[] leftKeys, Shape right, ShapeColumn?[] rightKeys)
    {
        bool leftHasGaps = effect is ShapeEffect.JoinsRight or ShapeEffect.JoinsFull, rightHasGaps = effect is ShapeEffect.JoinsLeft or ShapeEffect.JoinsFull;
        bool knowsKeys = Array.TrueForAll(leftKeys, key => key is not null && left.Find(key.Name) is not null && right.Find(key.Name) is not null);
        var keys = new Dictionary<ShapeColumn, ShapeColumn>();
        foreach ((ShapeColumn own, ShapeColumn other) in leftKeys.OfType<ShapeColumn>().Zip(rightKeys.OfType<ShapeColumn>(), (own, other) => (own, other)))
        {
            ShapeColumn both = Widen(own, other, $"The key {Diagnostics.Quote(own.Name)}");
            keys[own] = !leftHasGaps ? own with { IsNullable = own.IsNullable & (rightHasGaps ? true : null) } : effect == ShapeEffect.JoinsFull ? both : both with { IsNullable = other.IsNullable };
        }

        if (effect == ShapeEffect.MatchesKeys)
        {
            return left.Screened();
        }

        Shape result = Both(left, right).With(left.Columns.Select(column => keys.TryGetValue(column, out ShapeColumn? key) ? key
            : !leftHasGaps ? column with { IsNullable = column.IsNullable & (rightHasGaps ? true : null) }
            : knowsKeys ? column with { IsNullable = true }
            : column with { Kind = null, IsNullable = null }));
        return right.Columns.Where(column => !rightKeys.Contains(column))
            .Select(column => column with { IsNullable = rightHasGaps | (column.IsNullable & (leftHasGaps ? true : null)), IsCertain = column.IsCertain && knowsKeys })
            .Aggregate(keys.Values.Where(key => result.Find(key.Name) is null).Aggregate(result, Beside), Beside);
    }

    public Shape Stack(Shape first, Shape second)
    {
        // A name matches loosely only if neither side has a better use for it.
        static ShapeColumn? Twin(ShapeColumn column, Shape own, Shape other) =>
            other.Find(column.Name) is { } found && (found.Name == column.Name || own.Find(found.Name) == column) ? found : null;
        ShapeColumn Stacked(ShapeColumn column, ShapeColumn? twin) => twin switch
        {
            null => column with { IsNullable = true },
            { IsCertain: true } when column.IsCertain => Widen(column, twin, $"The column {Diagnostics.Quote(column.Name)}"),
            _ => column.Or(twin) with { IsNullable = null, IsCertain = column.IsCertain },
        };

        return Both(first, second).With(
        [
            .. first.Columns.Select(column => Stacked(column, Twin(column, first, second))),
            .. second.Columns.Where(column => !first.Columns.Contains(Twin(column, second, first))).Select(column => Stacked(column, Twin(column, second, first)) with { IsCertain = column.IsCertain && !first.IsOpen }),
        ]);
    }

    private static Shape Both(Shape one, Shape other) =>
        Shape.Of([]) with { Sets = one.Sets.Union(other.Sets).ToEquatable(), MayBeRicher = one.MayBeRicher || other.MayBeRicher };
}
