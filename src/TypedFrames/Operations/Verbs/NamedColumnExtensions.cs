using System.Diagnostics.CodeAnalysis;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Text.Patterns;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>Picks, adds and changes the columns of any frame, by name. A name that the frame lacks throws <see cref="FrameException"/>, with the nearest that it has.</summary>
public static class NamedColumnExtensions
{
    /// <summary>These columns, in this order.</summary>
    [Shaping(ShapeEffect.Selects)]
    public static Frame Select(this Frame frame, [ColumnName] params string[] columns) => Assemble(Given(frame).Layout, Array.ConvertAll(Given(columns), name => frame[name].Data));

    /// <summary>The columns whose whole names match a .NET pattern.</summary>
    [Shaping(ShapeEffect.SelectsMatches)]
    public static Frame SelectMatching(this Frame frame, [StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
    {
        Bitmap matches = Bitmap.Allocate(Given(frame).ColumnNames.Count, Allocator.Heap);
        new Pattern(Pattern.Problem(Given(pattern)) is { } problem ? throw new ArgumentException($"The pattern is refused: {problem}.", nameof(pattern)) : pattern)
            .Match(TextChunk.Of([.. frame.ColumnNames]).View, matches.Words);
        return Frame.Of(frame.Layout, frame.GetColumns().Where((_, at) => matches[at]));
    }

    /// <summary>The columns of these types. Any decimal stands for all decimals, and any enum for all enums.</summary>
    [Shaping(ShapeEffect.SelectsTypes)]
    public static Frame SelectOfType(this Frame frame, params ColumnType[] types) =>
        Frame.Of(Given(frame).Layout, frame.GetColumns().Where(column => Array.Exists(Given(types), type => type.Kind == column.Type.Kind)));

    /// <summary>The columns of integers, floats and decimals.</summary>
    [Shaping(ShapeEffect.SelectsTypes)]
    public static Frame SelectNumbers(this Frame frame) => Frame.Of(Given(frame).Layout, frame.GetColumns().Where(column => column.Type.Is(TypeFamilies.Number)));

    /// <summary>All columns but these.</summary>
    [Shaping(ShapeEffect.Drops)]
    public static Frame Drop(this Frame frame, [ColumnName] params string[] columns)
    {
        HashSet<int> dropped = [.. Given(columns).Select(Given(frame).PlaceOf)];
        return Frame.Of(frame.Layout, frame.GetColumns().Where((_, at) => !dropped.Contains(at)));
    }

    /// <summary>Gives a column another name.</summary>
    [Shaping(ShapeEffect.Renames)]
    public static Frame Rename(this Frame frame, [ColumnName] string column, string newName) => Change(frame, column, old => old.Named(Given(newName)));

    /// <summary>Computes a column. It takes the place of one of exactly that name, or else comes last.</summary>
    [Shaping(ShapeEffect.Computes)]
    public static Frame WithColumn(this Frame frame, string name, Expr value)
    {
        ColumnData computed = NamedScope.Evaluate(frame, value);
        return NameMatching.Find(Given(name), frame.ColumnNames) switch
        {
            NameMatching.Missing => Assemble(frame.Layout, [.. frame.GetColumns(), computed.Named(name)]),
            >= 0 and var at when frame.ColumnNames[at] == name => Change(frame, name, _ => computed.Named(name)),
            _ => throw new FrameException(
                ErrorCodes.DuplicateColumn,
                $"The frame has a column {Wording.Quote(NameMatching.Nearest(name, frame.ColumnNames) ?? name)}, which is too like {Wording.Quote(name)} to stand beside it.",
                "To replace it, spell its name exactly; to add a column, choose another."),
        };
    }

    /// <summary>Converts a column. A value that the type cannot hold exactly is an error, with its row.</summary>
    [Shaping(ShapeEffect.Casts)]
    public static Frame Cast(this Frame frame, [ColumnName] string column, ColumnType type) =>
        Change(frame, column, old => old.Type == type ? old : NamedScope.Evaluate(frame, Expr.Col(old.Name).Cast(type)).Named(old.Name));

    /// <summary>Puts a value in the place of a column's nulls. The column keeps its type, which must hold the value exactly.</summary>
    [Shaping(ShapeEffect.FillsNulls)]
    public static Frame FillNull(this Frame frame, [ColumnName] string column, Expr value) => Change(frame, column, old =>
    {
        var scope = new RowScope(frame.Layout, () => $"{ExpressionPrinter.QuoteName(old.Name)}.FillNull({value})");
        Node given = scope.Read(NamedScope.Evaluate(frame, value)), own = scope.Read(old);
        Node fill = !KindRules.MayFill(old.Type.Kind, given.Type.Kind) && value is not null
            ? throw scope.Error(ErrorCodes.WrongType, $"a column of {old.Type} is to be filled with {given.Type}", "Give it a value of its own type, or cast the column first.")
            : Fitting.Convert(given, own.Type);
        return scope.Compute(Fitting.Convert(Nodes.Call(Op.Coalesce, own, fill), old.Type)).Named(old.Name);
    });

    /// <summary>A frame of columns whose names must all differ.</summary>
    internal static Frame Assemble(ChunkLayout layout, ColumnData[] columns) => columns.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
        ? throw new FrameException(ErrorCodes.DuplicateColumn, $"The result would have two columns called {Wording.Quote(repeated)}.", "Rename or drop one of them.")
        : Frame.Of(layout, columns);

    private static Frame Change(Frame frame, string column, Func<ColumnData, ColumnData> change)
    {
        ColumnData[] columns = Given(frame).GetColumns();
        int at = frame.PlaceOf(column);
        columns[at] = change(columns[at]);
        return Assemble(frame.Layout, columns);
    }
}
