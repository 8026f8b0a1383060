using TypedFrames.CompilerServices;
using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The base of your own check on each value of a column.</summary>
/// <typeparam name="TValue">The column's type, such as <see cref="string"/> or <see cref="double"/>.</typeparam>
/// <param name="name">The check's name in reports and contract files.</param>
/// <param name="arguments">What a contract file must hold to make the check again.</param>
[AttributeUsage(OnColumn)]
public abstract class ValueCheckAttribute<TValue>(string name, params object[] arguments) : FrameCheckAttribute(CodeChecks.Unbound, arguments)
{
    /// <summary>Whether a value passes. It is never given a null, and may be called on several threads at once.</summary>
    protected abstract bool IsValid(TValue value);

    private protected sealed override Check Complete(Check check) => CodeChecks.Bind(check, name, onTable: false, site =>
    {
        ColumnMapping<TValue> mapping = CustomMapping.For<TValue>(site);
        return CodeChecks.OnValues(site, (chunk, row) => IsValid(mapping.Read(chunk, row)));
    });
}

/// <summary>The base of your own check on a column as a whole. The column is kept in memory for it.</summary>
/// <typeparam name="TValue">The column's type, which must be nullable if the column is.</typeparam>
/// <param name="name">The check's name in reports and contract files.</param>
/// <param name="arguments">What a contract file must hold to make the check again.</param>
[AttributeUsage(OnColumn)]
public abstract class ColumnCheckAttribute<TValue>(string name, params object[] arguments) : FrameCheckAttribute(CodeChecks.Unbound, arguments)
{
    /// <summary>What is wrong with the column, or null if it passes. Cells that failed <c>type</c> or <c>notNull</c> are left out.</summary>
    protected abstract string? FindProblem(Column<TValue> column);

    private protected sealed override Check Complete(Check check) => CodeChecks.Bind(check, name, onTable: false, site =>
    {
        ColumnMapping<TValue> mapping = CustomMapping.For<TValue>(site);
        return site.Column.IsNullable && default(TValue) is not null
            ? throw new ExpressionException($"it takes {typeof(TValue).Name}, and the column may hold nulls", $"Derive it from ColumnCheckAttribute<{typeof(TValue).Name}?>.")
            : new WholeForm((fields, batches) => FindProblem((Column<TValue>)new Frame(fields, batches, [mapping]).FrameColumns[0]), [site.Column.Index]);
    });
}

/// <summary>The base of your own check on a table as a whole. The table is kept in memory for it.</summary>
/// <param name="name">The check's name in reports and contract files.</param>
/// <param name="arguments">What a contract file must hold to make the check again.</param>
[AttributeUsage(OnTable)]
public abstract class TableCheckAttribute(string name, params object[] arguments) : FrameCheckAttribute(CodeChecks.Unbound, arguments)
{
    /// <summary>What is wrong with the table, or null if it passes. Rows with a cell that failed <c>type</c> or <c>notNull</c> are left out.</summary>
    protected abstract string? FindProblem(Frame frame);

    private protected sealed override Check Complete(Check check) => CodeChecks.Bind(check, name, onTable: true, site =>
        new WholeForm((fields, batches) => FindProblem(new Frame(fields, batches)), [.. Enumerable.Range(0, site.Scope.Fields.Length)]));
}

internal static class CustomMapping
{
    public static ColumnMapping<TValue> For<TValue>(CheckSite site) => ColumnMappings.Find<TValue>(site.Column.Type) ?? throw new ExpressionException(
        $"it takes {(Nullable.GetUnderlyingType(typeof(TValue)) ?? typeof(TValue)).Name}, and the column is {site.Column.Type}", $"Give it the type argument {site.Kind.ClrName()}.");
}
