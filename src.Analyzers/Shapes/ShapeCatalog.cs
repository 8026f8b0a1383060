using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Discovery;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>What types and annotations say about shapes, in one compilation.</summary>
internal sealed class ShapeCatalog(Compilation compilation)
{
    private static readonly (string Type, Host Host)[] Hosts =
    [
        (KnownNames.Frame, Host.Frame), ("System.Data.DataTable", Host.DataTable), ("System.Data.DataRow", Host.DataTable), ("System.Data.DataRowView", Host.DataTable),
        ("System.Data.DataView", Host.DataTable), ("System.Data.DataRowCollection", Host.DataTable), ("System.Data.Common.DbDataReader", Host.DataReader),
        ("System.Data.IDataReader", Host.DataReader), ("System.Data.IDataRecord", Host.DataReader), ("Apache.Arrow.RecordBatch", Host.Arrow),
        ("Microsoft.Data.Analysis.DataFrame", Host.DataFrame), ("Microsoft.Data.Analysis.DataFrameRow", Host.DataFrame),
    ];

    private readonly ConcurrentDictionary<ITypeSymbol, (Host? Host, Shape? Shape)> types = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, object?> annotations = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<(DeclaredTable, Host, bool), Shape> tables = new();

    public Compilation Compilation => compilation;

    public AddedColumns Added => field ??= new AddedColumns(this);

    public Borrowers Borrowers { get; } = new(compilation);

    public static ShapeEffect? ReadEffect(ISymbol member) => member.OriginalDefinition.Attribute(KnownNames.Shaping)?.ConstructorArguments is [{ Value: int effect }] ? (ShapeEffect)effect : null;

    public static bool IsNameParameter(IParameterSymbol parameter) => parameter.OriginalDefinition.Attribute(KnownNames.ColumnName) is not null;

    public ShapeEffect? EffectOf(ISymbol member) => AnnotationOf(member) as ShapeEffect?;

    public Computation? ComputationOf(ISymbol member) => AnnotationOf(member) as Computation;

    /// <summary>Whose table a type is. A task of one counts as one, and so does a collection of another library's tables or rows.</summary>
    public Host? HostOf(ITypeSymbol? type) => Describe(type).Host;

    /// <summary>The columns that a typed frame has.</summary>
    public Shape? OfType(ITypeSymbol? type) => Describe(type).Shape;

    /// <summary>The columns of a schema record or an anonymous type.</summary>
    public Shape? OfRow(ITypeSymbol row) => TableOf(row) is { } table ? OfTable(table, Host.Frame, isBound: true)
        : !row.IsAnonymousType ? null
        : new Shape(row.GetMembers().OfType<IPropertySymbol>().Select(member => new ShapeColumn(member.Name, ColumnShape.Of(member.Type)?.Kind, ColumnShape.IsNullableValue(member.Type) ? true : member.Type.IsValueType ? false : null)).ToEquatable());

    public DeclaredTable? TableOf(ITypeSymbol? row) => row is INamedTypeSymbol record && SchemaReader.IsSchema(record) ? DeclaredTable.Of(record, compilation) : null;

    /// <summary>The schema that [Shape] promises of a parameter, a field, a property or a method's result, on itself or on what it overrides or implements.</summary>
    public DeclaredTable? PromiseOf(ISymbol symbol) => AnnotationOf(symbol) as DeclaredTable ?? Inherited(symbol).Select(PromiseOf).FirstOrDefault(table => table is not null);

    /// <summary>What the declaration of something says of its value. Only a parameter that is a frame is taken to have no more columns than that.</summary>
    public Shape? Declared(ISymbol symbol, ITypeSymbol? type)
    {
        if (HostOf(type) is not { } host)
        {
            return null;
        }

        Shape? shape = PromiseOf(symbol) is { } table ? OfTable(table, host, isBound: false) : OfType(type);
        return host == Host.Frame && symbol is IParameterSymbol { ContainingSymbol: not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } } && shape is not null
            ? shape with { MayBeRicher = false }
            : shape;
    }

    /// <summary>A table that has not been read into a typed frame may still lack an optional column, or have one under a former name or another spelling.</summary>
    private Shape OfTable(DeclaredTable table, Host host, bool isBound) => tables.GetOrAdd((table, host, isBound), _ => new(table.Columns.Where(column => !column.Column.IsSet).SelectMany(column => isBound
        ? [new ShapeColumn(column.Name, column.Kind, column.IsNullable)]
        : column.Names.Select(name => new ShapeColumn(name, column.Kind, column.IsNullable, IsCertain: !column.IsOptional && column.Names.Length == 1, IsSpeltSo: false))).ToEquatable())
    {
        Host = host,
        Sets = table.Sets.Select(column => new ColumnSet(column.Prefix, column.Kind)).ToEquatable(),
        Record = table,
        MayBeRicher = true,
    });

    private static IEnumerable<ISymbol> Inherited(ISymbol symbol) => symbol switch
    {
        IParameterSymbol { ContainingSymbol: IMethodSymbol method, Ordinal: >= 0 and var at } => Inherited(method).OfType<IMethodSymbol>().Select(other => other.Parameters.ElementAtOrDefault(at)).OfType<ISymbol>(),
        IMethodSymbol { OverriddenMethod: { } overridden } => [overridden],
        IPropertySymbol { OverriddenProperty: { } overridden } => [overridden],
        IMethodSymbol { ExplicitInterfaceImplementations: [_, ..] implemented } => implemented,
        IMethodSymbol or IPropertySymbol when symbol.ContainingType is { TypeKind: not Microsoft.CodeAnalysis.TypeKind.Interface } type => type.AllInterfaces.SelectMany(face => face.GetMembers(symbol.Name))
            .Where(member => SymbolEqualityComparer.Default.Equals(type.FindImplementationForInterfaceMember(member)?.OriginalDefinition, symbol.OriginalDefinition)),
        _ => [],
    };

    private static ImmutableArray<AttributeData> AttributesOf(ISymbol symbol) => symbol switch
    {
        IMethodSymbol method => [.. method.GetAttributes(), .. method.GetReturnTypeAttributes(), .. method.AssociatedSymbol?.GetAttributes() ?? []],
        IParameterSymbol { Name: "value", ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } property } } => property.GetAttributes(),

        // On a positional record, it lands on the parameter.
        IPropertySymbol { ContainingType.IsRecord: true } property =>
            [.. property.GetAttributes(), .. SchemaReader.ConstructorParameters(property.ContainingType).Where(parameter => parameter.Name == property.Name).SelectMany(parameter => parameter.GetAttributes())],
        _ => symbol.GetAttributes(),
    };

    private (Host? Host, Shape? Shape) Describe(ITypeSymbol? type) => type is not { SpecialType: SpecialType.None } ? default : types.GetOrAdd(type, _ =>
    {
        INamedTypeSymbol[] line = [.. (type as INamedTypeSymbol).SelfAndBases()];
        if (line.SelectMany(part => Hosts.Where(known => part.Is(known.Type))).FirstOrDefault() is (not null, var host))
        {
            return (host, Array.Find(line, part => part.Is(KnownNames.TypedFrame)) is { } typed && OfRow(typed.TypeArguments[0]) is { } shape ? shape with { MayBeRicher = true } : null);
        }

        ITypeSymbol? item = type is IArrayTypeSymbol array ? array.ElementType : type is INamedTypeSymbol { TypeArguments: [var only] } && type.DeclaringSyntaxReferences.IsEmpty ? only : null;
        return (HostOf(item) is { } inner && (inner != Host.Frame || type.Name is "Task" or "ValueTask") ? inner : null, null);
    });

    private object? AnnotationOf(ISymbol symbol) => annotations.GetOrAdd(symbol.OriginalDefinition, definition => ReadEffect(definition) ?? (object?)(definition.Attribute(KnownNames.Computing) switch
    {
        { ConstructorArguments: [{ Value: int form }, { Value: int takes }, { Value: int gives }] } rule =>
            new Computation((ExprForm)form, (TypeFamilies)takes, (TypeKind)gives, rule.NamedArgument("Suffix")?.Value as string),
        _ => null,
    }) ?? TableOf(AttributesOf(definition).Find(KnownNames.Shape)?.AttributeClass!.TypeArguments[0]));
}
