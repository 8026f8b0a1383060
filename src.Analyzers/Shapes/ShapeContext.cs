using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Looks up names in shapes, and reports what is wrong, for one member's code.</summary>
internal sealed class ShapeContext(ShapeCatalog catalog, BodySurvey survey, Action<Diagnostic> report, CancellationToken cancellation)
{
    // One Expr may be used on several frames.
    private readonly HashSet<(string Id, SyntaxNode Place, string Words)> reported = [];

    public ShapeCatalog Catalog => catalog;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Nothing is reported while a loop may still bring more to light.</summary>
    public bool IsReporting { get; set; }

    public void Report(DiagnosticDescriptor descriptor, SyntaxNode place, params string[] words) => Report(descriptor, place, null, words);

    public void Report(DiagnosticDescriptor descriptor, SyntaxNode place, ImmutableDictionary<string, string?>? properties, params string[] words)
    {
        if (IsReporting && reported.Add((descriptor.Id, place, descriptor == Diagnostics.UnknownColumn ? "" : string.Concat(words))))
        {
            report(Diagnostic.Create(descriptor, place.GetLocation(), properties, [.. words]));
        }
    }

    /// <summary>Whether there is proof that a table has no such column.</summary>
    public bool Lacks(Shape shape, string name) => IsReporting && shape.Find(name) is null && !survey.Expects(name)
        && (!shape.MayBeRicher || shape.Gone.Contains(NameMatching.Loosen(name)) || catalog.Added.Spellings(name, cancellation) is []);

    /// <summary>The column that a name finds. If there is none, that is reported, and work goes on as if there were.</summary>
    /// <param name="shape">The table.</param>
    /// <param name="name">The name.</param>
    /// <param name="wanted">The type that it is read as, if any.</param>
    public ShapeColumn Resolve(Shape shape, Text name, (TypeKind? Kind, bool IsNullable) wanted = default)
    {
        if (Lacks(shape, name.Value))
        {
            bool isGone = shape.Gone.Contains(NameMatching.Loosen(name.Value));
            string? nearest = isGone ? null : NameMatching.Nearest(name.Value, shape.Names);
            string advice = isGone ? "It has been dropped or renamed." : shape.Columns.Count == 0 ? "" : NameMatching.Suggest(name.Value, shape.Names, "columns");
            ImmutableDictionary<string, string?> fixes = MissingProperties.Of(shape.Record, [(name.Value, wanted.Kind, wanted.IsNullable)]);
            Report(Diagnostics.UnknownColumn, name.Syntax, nearest is null ? fixes : fixes.Add(FixProperties.Nearest, nearest), shape.Title, $"{Diagnostics.Quote(name.Value)}. {advice}".TrimEnd());
        }

        return shape.Find(name.Value) ?? ShapeColumn.Perhaps(name.Value);
    }

    /// <summary>The columns that one name or a list of them finds; null for a name that is not a constant.</summary>
    public ShapeColumn?[] ResolveAll(Shape shape, Known? names) => names is Listed list
        ? [.. list.Items.SelectMany(item => ResolveAll(shape, item))]
        : [names is Text name ? Resolve(shape, name) : null];

    public void ReportMisread(ShapeColumn column, TypeKind wanted, SyntaxNode place)
    {
        if (column.Kind is { } held && !survey.Doubts(column.Name))
        {
            string advice = held.Is(TypeFamilies.Nested) ? "" : $" Read it as {MissingProperties.TypeName(held)}.";
            Report(Diagnostics.WrongType, place, $"The column {Diagnostics.Quote(column.Name)} holds {held.Name()}", $"but is read as {wanted.Name()}.{advice}");
        }
    }
}
