using System.ComponentModel;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: takes down a record's columns and checks. Columns go by their properties until the contract is made.</summary>
/// <typeparam name="T">The record.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemaBuilder<T>
{
    private readonly List<SchemaColumn> columns = [];
    private readonly List<Check> tableChecks = [];
    private readonly List<RecordRule<T>> rules = [];
    private string name = "";
    private ExtraColumns? extraColumns;
    private Func<RowReader, T>? readRow;
    private Action<T, RowWriter> writeRow = (_, _) => { };

    private SchemaBuilder(Action<SchemaBuilder<T>> describe) => describe(this);

    /// <summary>Names the record, and says how it is made from a row (null if it is abstract) and put into one.</summary>
    public void Record(string name, Func<RowReader, T>? read, Action<T, RowWriter> write) => (this.name, readRow, writeRow) = (name, read, write);

    /// <summary>Says what becomes of columns that the record does not name.</summary>
    public void Extra(ExtraColumns extraColumns) => this.extraColumns = extraColumns;

    /// <summary>Adds the next column, with the attributes that this record puts on it.</summary>
    public void Column(string property, string name, ColumnMapping mapping, bool isNullable, params Attribute[] attributes) =>
        columns.Add(new SchemaColumn(property, new Field(name, mapping.Type, isNullable), mapping, ChecksOf(attributes)));

    /// <summary>Adds the attributes that stand on the record itself.</summary>
    public void Table(params Attribute[] attributes) => tableChecks.AddRange(ChecksOf(attributes));

    /// <summary>Adds a <see cref="CheckAttribute"/> rule, with its body if that can run on columns.</summary>
    public void Rule(string name, CheckAttribute attribute, Func<T, bool> test, RuleSyntax? body) =>
        rules.Add(new RecordRule<T>(attribute.ToCheck() with { Name = name }, test, body));

    /// <summary>Puts the base record's checks before this one's, leaving out those that this one declares again.</summary>
    public void Inherit<TBase>()
        where TBase : IFrameSchema<TBase>
    {
        var inherited = new SchemaBuilder<TBase>(TBase.Describe);
        foreach (SchemaColumn column in inherited.columns)
        {
            int at = columns.FindIndex(own => own.Property == column.Property);
            if (at < 0)
            {
                throw new FrameException(
                    ErrorCodes.BadContract, $"{inherited.name} has gained the column '{column.Property}' since {name} was compiled.", $"Rebuild the project that declares {name}.");
            }

            Check[] own = columns[at].Checks;
            columns[at] = columns[at] with { Checks = [.. column.Checks.Where(check => !own.Any(again => again.Kind == check.Kind)), .. own] };
        }

        extraColumns ??= inherited.extraColumns;
        tableChecks.InsertRange(0, inherited.tableChecks);
        rules.InsertRange(0, [.. inherited.rules
            .Where(rule => !rules.Any(again => again.Check.Name == rule.Check.Name))
            .Select(rule => new RecordRule<T>(rule.Check, row => rule.Test((TBase)(object)row!), rule.Body))]);
    }

    internal static FrameContract<T> Build(Action<SchemaBuilder<T>> describe) => new SchemaBuilder<T>(describe).Build();

    private static Check[] ChecksOf(Attribute[] attributes) => [.. attributes.OfType<FrameCheckAttribute>().Select(attribute => attribute.ToCheck())];

    private FrameContract<T> Build()
    {
        var mapper = new RowMapper<T>(
            [.. columns.Select(column => column.Field)], [.. columns.Select(column => column.Property)], [.. columns.Select(column => column.Mapping)], readRow, writeRow);
        var draft = new ContractDraft(name) { ExtraColumns = extraColumns.GetValueOrDefault() };
        draft.Columns.AddRange(columns.Select(column => new ContractColumn(column.Field, Array.ConvertAll(column.Checks, WithColumnNames))));
        draft.Checks.AddRange(tableChecks.Select(WithColumnNames));
        draft.Checks.AddRange(rules.Select(rule => rule.ToCheck(mapper)));
        return new FrameContract<T>(draft, mapper);
    }

    private Check WithColumnNames(Check check) => check with
    {
        Arguments = [.. check.ArgumentsWithRoles().Select(argument =>
            (argument.Role == ArgumentRole.Column ? columns.Find(column => column.Property == argument.Text)?.Field.Name : null) ?? argument.Text)],
    };
}

internal sealed record SchemaColumn(string Property, Field Field, ColumnMapping Mapping, Check[] Checks);
