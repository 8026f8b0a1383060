using TypedFrames.Contracts;

namespace TypedFrames;

/// <summary>Describes one column of a contract that is built in code.</summary>
public sealed partial class ContractColumnBuilder
{
    private readonly CheckList checks = new();
    private ColumnSpec column;

    internal ContractColumnBuilder(ColumnSpec column) => this.column = column;

    /// <summary>Lets the column hold nulls.</summary>
    public ContractColumnBuilder Nullable() => Change(column.With(field => field with { IsNullable = true }));

    /// <summary>Makes the column a list of what has been described so far. What follows describes the list.</summary>
    public ContractColumnBuilder InList() => Change(ColumnSpec.ListOf(column.Name, column with { Checks = checks.TakeAll() }));

    /// <summary>Says what the column means.</summary>
    public ContractColumnBuilder Description(string description) => Change(column with { Description = description });

    /// <inheritdoc cref="OptionalColumnAttribute" path="/summary"/>
    public ContractColumnBuilder Optional() => Set(new OptionalColumnAttribute());

    /// <inheritdoc cref="DefaultToAttribute" path="/summary"/>
    public ContractColumnBuilder DefaultTo(object value) => Set(new DefaultToAttribute(value));

    /// <inheritdoc cref="FormerNamesAttribute" path="/summary"/>
    public ContractColumnBuilder FormerNames(params string[] names) => Set(new FormerNamesAttribute(names));

    /// <inheritdoc cref="WrittenAsAttribute" path="/summary"/>
    public ContractColumnBuilder WrittenAs(string format) => Set(new WrittenAsAttribute(format));

    /// <summary>Values that stand for null in this column.</summary>
    public ContractColumnBuilder NullValues(params string[] values) => Set(new NullValuesAttribute(values));

    /// <inheritdoc cref="TaggedAttribute" path="/summary"/>
    public ContractColumnBuilder Tagged(params string[] tags) => Set(new TaggedAttribute(tags));

    /// <summary>Makes this stand for every other column whose whole name matches. Its checks apply to each.</summary>
    public ContractColumnBuilder ColumnsMatching(string pattern) => Set(new ColumnsMatchingAttribute(pattern));

    /// <summary>Adds the check that an attribute describes, such as one of your own.</summary>
    public ContractColumnBuilder Check(FrameCheckAttribute check)
    {
        ArgumentNullException.ThrowIfNull(check);
        return Add([.. check.ToChecks()]);
    }

    /// <summary>Sets the severity of the check just before.</summary>
    public ContractColumnBuilder WithSeverity(CheckSeverity severity) => checks.Amend(this, check => check with { Severity = severity });

    /// <summary>Sets the fraction of rows that may fail the check just before.</summary>
    public ContractColumnBuilder WithTolerance(double tolerance) => checks.Amend(this, check => check with { Tolerance = tolerance });

    /// <summary>Sets the tags of the check just before.</summary>
    public ContractColumnBuilder WithTags(params string[] tags) => checks.Amend(this, check => check with { Tags = [.. tags] });

    /// <summary>Makes the check just before hold within each group of rows that agree in these columns.</summary>
    public ContractColumnBuilder Per(params string[] columns) => checks.Amend(this, check => check with { Per = [.. columns] });

    internal ColumnSpec Build() => column with { Checks = checks.TakeAll() };

    private ContractColumnBuilder Set(ColumnSettingAttribute setting) => Change(setting.Apply(column));

    private ContractColumnBuilder Change(ColumnSpec changed)
    {
        column = changed;
        return Add();
    }

    private ContractColumnBuilder Add(params Check[] added)
    {
        checks.Add(added);
        return this;
    }
}
