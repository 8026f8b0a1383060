using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>How columns are read from ADO.NET, Arrow and Microsoft.Data.Analysis. Those cannot carry our annotations, so their members are listed here.</summary>
internal static class ForeignReads
{
    // Members that give the same table, some of its rows, or its list of columns.
    private static readonly HashSet<string> Views =
    [
        "Rows", "Columns", "Table", "Row", "DefaultView", "NewRow", "Copy", "Clone", "CreateDataReader", "CopyToDataTable", "Find", "Slice", "Head", "Tail", "Filter", "Sample",
        "this[]", "GetEnumerator", "Current", "AsEnumerable", "Cast", "OfType", "Where", "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Take", "Skip", "Distinct",
        "Reverse", "ToList", "ToArray", "First", "FirstOrDefault", "Last", "LastOrDefault", "Single", "SingleOrDefault", "ElementAt", "MinBy", "MaxBy",
    ];

    private static readonly HashSet<string> Namers = ["this[]", "Field", "SetField", "IsNull", "IsDBNull", "IsDBNullAsync", "Column", "OrderBy", "OrderByDescending", "GroupBy"];

    /// <summary>Checks a use of another library's table, and gives what is known of its result.</summary>
    public static Known? Apply(ShapeContext context, Call call)
    {
        ISymbol member = call.Member;
        if (call.Operands[0] is not Shape table)
        {
            return member.Name == "this[]" && call.Operands.Length == 2 ? call.Operands[0] : null;
        }

        if (!IsTheLibrarys(member))
        {
            return null;
        }

        TypeKind? wanted = WantedBy(call, table.Host);
        if (call.Operands is [_, var key, ..] && (key as Ordinal)?.Column is var placed && (placed is not null || NamesColumn(call)))
        {
            ShapeColumn? column = placed ?? (key is Text name && !IsTest(member, call.Operation)
                ? context.Resolve(table, name, (wanted, ColumnShape.IsNullableValue(call.LastTypeArgument))) with { AskedAs = name.Value }
                : null);
            Check(context, column, table.Host, wanted, call.Place);
            return column is null ? null
                : member.Name == "GetOrdinal" ? new Ordinal(column)
                : member.Name is "this[]" or "Column" or "GetValue" && !member.ContainingType.Is("System.Data.DataColumnCollection") ? new Cell(column, table.Host)
                : member.Name.StartsWith("OrderBy", StringComparison.Ordinal) ? table
                : null;
        }

        // DataTable.Select filters, while LINQ's makes something else; and a row's indexer gives a value.
        bool isView = Views.Contains(member.Name) || (member.Name == "Select" && member.ContainingType.Is("System.Data.DataTable"));
        return isView && (call.Operation.Type?.SpecialType != SpecialType.System_Object || member.Name == "Current") && call.Operands.Skip(1).All(other => other is not Shape)
            ? table.Screened() with { Host = context.Catalog.HostOf(call.Operation.Type) ?? table.Host }
            : null;
    }

    /// <summary>The parameter of a lambda that LINQ gives each of a table's rows to.</summary>
    public static IParameterSymbol? RowParameter(Call call, IFlowAnonymousFunctionOperation lambda, ShapeCatalog catalog) =>
        call is { Operands: [Shape { Host: not Host.Frame } table, ..], Member: IMethodSymbol method } && IsTheLibrarys(method)
        && method.Name is not ("Join" or "GroupJoin" or "LeftJoin" or "RightJoin" or "Zip" or "Aggregate" or "UnionBy")
        && lambda.Parent?.Parent?.Parent == call.Operation && lambda.Symbol.Parameters is [var row, ..] && catalog.HostOf(row.Type) == table.Host ? row : null;

    /// <summary>A value is unboxed only as its own type, and a column is of one class.</summary>
    public static void CheckCast(ShapeContext context, Cell cell, IConversionOperation cast)
    {
        TypeKind? wanted = cast.Type is INamedTypeSymbol { TypeArguments: [var held], Name: "Column" or "PrimitiveDataFrameColumn" or "PrimitiveArray" } ? ColumnShape.KindOf(held)
            : cast.Operand.Type?.SpecialType == SpecialType.System_Object ? ColumnShape.KindOf(cast.Type)
            : KindInName(cast.Type?.Name, "", "Array") ?? KindInName(cast.Type?.Name, "", "DataFrameColumn");

        // A reader's own getters may convert, but a cast never does.
        Check(context, cell.Column, cell.Host == Host.DataReader ? Host.DataTable : cell.Host, cast.Operand.Type?.IsValueType == true ? null : wanted, cast.Syntax);
    }

    public static bool MayNameColumn(ISymbol member) => IsTheLibrarys(member) && (Namers.Contains(member.Name) || member.Name.StartsWith("Get", StringComparison.Ordinal));

    /// <summary>DataTable.Columns gives null for a name that it lacks, which is a way to ask.</summary>
    public static bool IsTest(ISymbol member, IOperation use) =>
        member is IPropertySymbol && member.ContainingType.Is("System.Data.DataColumnCollection") && use.Parent is not (IMemberReferenceOperation or IInvocationOperation);

    private static bool IsTheLibrarys(ISymbol member) => member.DeclaringSyntaxReferences.IsEmpty
        && (member is not IMethodSymbol { IsStatic: true } || member.ContainingNamespace.ToDisplayString() is "System.Data" or "System.Linq");

    private static bool NamesColumn(Call call) => call.Parameters[1] is { Type.SpecialType: SpecialType.System_String, Name: "name" or "columnName" or "property" } && MayNameColumn(call.Member);

    private static TypeKind? WantedBy(Call call, Host host) => call.Member.Name switch
    {
        "Field" or "GetFieldValue" or "GetFieldValueAsync" or "GetPrimitiveColumn" => ColumnShape.KindOf(call.LastTypeArgument),
        var name => KindInName(name, "Get", host == Host.DataFrame ? "Column" : ""),
    };

    private static TypeKind? KindInName(string? name, string start, string end) =>
        name is not null && name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal) && name.Length > start.Length + end.Length
        && name.Substring(start.Length, name.Length - start.Length - end.Length) is var middle
            ? middle == "Float" ? TypeKind.Float32 : TypeKinds.FromClrName(middle) ?? TypeKinds.FromName(middle.ToLowerInvariant())
            : null;

    private static void Check(ShapeContext context, ShapeColumn? column, Host host, TypeKind? wanted, SyntaxNode place)
    {
        if (column?.Kind is { } held && wanted is { } asked && !MayBeRead(host, held, asked) && !MayBeAnother(context, column))
        {
            context.ReportMisread(column, asked, place);
        }
    }

    /// <summary>A name that matches only loosely is not that column's, if the project adds one that is spelt just so.</summary>
    private static bool MayBeAnother(ShapeContext context, ShapeColumn column) =>
        column.AskedAs is { } name && name != column.Name && context.Catalog.Added.Spellings(name, context.Cancellation).Contains(name);

    /// <summary>A schema's type has several forms in other libraries: a date may be a DateTime, and an enum a number. Some readers also widen numbers, or parse text.</summary>
    private static bool MayBeRead(Host host, TypeKind held, TypeKind asked) => held == asked || (held, asked) is (TypeKind.Enum, TypeKind.String) || (host != Host.Frame && held switch
    {
        TypeKind.Enum => asked.Is(TypeFamilies.Integer),
        _ when asked == TypeKind.Enum => held.Is(TypeFamilies.Integer) || (held, host) is (TypeKind.String, Host.DataReader),

        // Arrow's arrays derive from those of what they are stored as.
        _ when host == Host.Arrow && ((held, asked) is (TypeKind.String, TypeKind.Binary) || (held.Is(TypeFamilies.Temporal | TypeFamilies.Clock) && asked.Is(TypeFamilies.Integer))) => true,
        TypeKind.Guid or TypeKind.List or TypeKind.Struct => asked is TypeKind.String or TypeKind.Binary || held != TypeKind.Guid,
        TypeKind.Bool => host == Host.DataReader && asked.Is(TypeFamilies.Integer),
        _ when held.Is(TypeFamilies.Temporal | TypeFamilies.Clock) => asked.Is(TypeFamilies.Temporal | TypeFamilies.Clock) || (asked == TypeKind.String && host != Host.DataTable),
        _ => host == Host.DataReader && held.Is(TypeFamilies.Number) && asked.Is(TypeFamilies.Number) && (!asked.Is(TypeFamilies.Integer) || KindRules.Stored(held, asked) == asked),
    });
}
