using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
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
    private readonly List<Attribute> tableAttributes = [];
    private readonly List<RecordRule<T>> rules = [];
    private readonly HashSet<string> overridden = [];
    private readonly List<string> altered = [];
    private readonly List<string> preset = [];
    private string name = "";
    private ExtraColumns? extraColumns;
    private Func<RowReader, T>? readRow;
    private Action<T, RowWriter> writeRow = (_, _) => { };

    private SchemaBuilder(Action<SchemaBuilder<T>> describe) => describe(this);

    /// <summary>Names the record, and says how it is made from a row (null if it is abstract) and put into one.</summary>
    public void Record(string name, Func<RowReader, T>? read, Action<T, RowWriter> write) => (this.name, readRow, writeRow) = (name, read, write);

    /// <summary>Says what becomes of columns that the record does not name.</summary>
    public void Extra(ExtraColumns extraColumns) => this.extraColumns = extraColumns;

    /// <summary>Adds the next column or set of columns, with the attributes that this record puts on it.</summary>
    public void Column(string property, string name, ColumnMapping mapping, bool isNullable, params Attribute[] attributes) =>
        columns.Add(new SchemaColumn(property, name, mapping, isNullable, attributes));

    /// <summary>Adds the attributes that stand on the record itself.</summary>
    public void Table(params Attribute[] attributes) => tableAttributes.AddRange(attributes);

    /// <summary>Adds a <see cref="CheckAttribute"/> rule on rows, with its body if that can run on columns.</summary>
    public void Rule(string name, CheckAttribute attribute, Func<T, bool> test, RuleSyntax? body) => rules.Add(new RecordRule<T>(name, attribute, test, body));

    /// <summary>Adds a <see cref="CheckAttribute"/> rule on the whole frame.</summary>
    public void FrameRule(string name, CheckAttribute attribute, Func<Frame<T>, bool> test) => rules.Add(new RecordRule<T>(name, attribute, null, null, test));

    /// <summary>Says that a rule takes the place of its base's. Two private rules that only share a name both run.</summary>
    public void Overrides(string rule) => overridden.Add(rule);

    /// <summary>Names the properties whose code may give another value than their column holds.</summary>
    public void Alters(params string[] properties) => altered.AddRange(properties);

    /// <summary>Names the properties that get a value of their own if none is given.</summary>
    public void Presets(params string[] properties) => preset.AddRange(properties);

    /// <summary>Puts the base record's checks before this one's, leaving out those that this one declares again.</summary>
    /// <param name="keepsValues">False if this record changes a value on its way to a property, so that inherited rules must ask the property.</param>
    public void Inherit<TBase>(bool keepsValues)
        where TBase : IFrameSchema<TBase>
    {
        var inherited = new SchemaBuilder<TBase>(TBase.Describe);
        if (inherited.columns.Find(column => !Declares(column.Property)) is { } gained)
        {
            throw new FrameException(
                ErrorCodes.BadContract, $"{inherited.name} has gained the column '{gained.Property}' since {name} was compiled.", $"Rebuild the project that declares {name}.");
        }

        TakeAttributes(inherited.columns);
        altered.AddRange(inherited.altered);
        preset.AddRange(inherited.preset);
        extraColumns ??= inherited.extraColumns;
        tableAttributes.InsertRange(0, inherited.tableAttributes);
        rules.InsertRange(0, inherited.rules.Where(rule => !overridden.Contains(rule.Name)).Select(rule => new RecordRule<T>(
            rule.Name,
            rule.Attribute,
            rule.OnRow is null ? null : row => rule.OnRow((TBase)(object)row!),
            keepsValues ? rule.Body : null,
            rule.OnFrame is null ? null : frame => rule.OnFrame(FrameContract.Of<TBase>().Mapper.Write(frame.Rows.Cast<TBase>())))));
    }

    /// <summary>Takes another schema's attributes for the properties that both have, and its checks that need no others.</summary>
    public void Borrow<TOther>()
        where TOther : IFrameSchema<TOther>
    {
        var other = new SchemaBuilder<TOther>(TOther.Describe);
        bool IsAtHand(Attribute attribute, TypeKind kind) => attribute is not FrameCheckAttribute declared || declared.ToChecks().All(check =>
        {
            bool all = true;
            check.Renaming(kind, other.Declares, mention => (all &= Declares(other.PropertyOf(mention))) ? mention : "");
            return all;
        });

        // Marked columns make one key together, so a part of one, or one beside this record's own, would mean something else.
        static bool IsKey(Attribute attribute) => attribute is RowKeyAttribute or KeyAttribute;
        bool takesKey = !columns.SelectMany(column => column.Attributes).Concat(tableAttributes).Any(IsKey)
            && other.columns.TrueForAll(column => !column.Attributes.Any(IsKey) || Declares(column.Property));
        TakeAttributes(other.columns.Select(column => column with
        {
            Attributes = Array.FindAll(column.Attributes, attribute => IsAtHand(attribute, column.ValueKind) && (takesKey || !IsKey(attribute))),
        }));
        tableAttributes.InsertRange(0, other.tableAttributes.Where(attribute => attribute is NullValuesAttribute or ToleratesAttribute));
        rules.AddRange(other.rules
            .Where(rule => rule.Body?.Properties().All(Declares) == true && !rules.Exists(own => own.Name == rule.Name))
            .Select(rule => new RecordRule<T>(rule.Name, rule.Attribute, null, rule.Body)));
    }

    internal static FrameContract<T> Build(Action<SchemaBuilder<T>> describe) => new SchemaBuilder<T>(describe).Build();

    /// <summary>Does without making the contract, since two tables may refer to each other.</summary>
    internal static string[] ColumnNamesOf(Action<SchemaBuilder<T>> describe, string[] properties)
    {
        var schema = new SchemaBuilder<T>(describe);
        return Array.ConvertAll(properties, property => schema.Declares(property) ? schema.ColumnOf(property) : throw new FrameException(
            ErrorCodes.BadContract, $"{schema.name} has no column '{property}' to refer to.", NameMatching.Suggest(property, [.. schema.columns.Select(column => column.Property)], "columns")));
    }

    private bool Declares(string property) => columns.Exists(column => column.Property == property);

    private string ColumnOf(string mention) => columns.Find(column => column.Property == mention)?.Name ?? mention;

    private string PropertyOf(string mention) => Declares(mention) ? mention : columns.Find(column => column.Name == mention)?.Property ?? mention;

    private void TakeAttributes(IEnumerable<SchemaColumn> others)
    {
        foreach (SchemaColumn other in others)
        {
            if (columns.FindIndex(own => own.Property == other.Property) is >= 0 and var at)
            {
                Attribute[] own = columns[at].Attributes;
                columns[at] = columns[at] with { Attributes = [.. other.Attributes.Where(attribute => !own.Any(again => again.GetType() == attribute.GetType())), .. own] };
            }
        }
    }

    private FrameContract<T> Build()
    {
        Check Named(Check check, TypeKind kind) => check.Renaming(kind, Declares, ColumnOf);
        ColumnSpec[] specs = [.. columns.Select(column => column.ToSpec(Named))];
        (SchemaColumn Column, ColumnSpec Spec)[] single = [.. columns.Zip(specs).Where(pair => pair.Second.Pattern is null)];
        var mapper = new RowMapper<T>(
            [.. single.Select(pair => pair.Spec.Resolved())], [.. single.Select(pair => pair.Column.Property)], [.. single.Select(pair => pair.Column.Mapping)], readRow, writeRow)
        {
            Sets = [.. columns.Zip(specs).Where(pair => pair.Second.Pattern is not null).Select(pair => new ColumnSet(pair.Second.Resolved(), pair.First.Mapping))],
            Altered = [.. altered],
            Preset = [.. preset],
        };
        IEnumerable<Check> tableChecks = tableAttributes.OfType<FrameCheckAttribute>().SelectMany(attribute => attribute.ToChecks());
        return new FrameContract<T>(
            new ContractSpec(name)
            {
                Description = tableAttributes.OfType<DescriptionAttribute>().LastOrDefault()?.Description,
                ExtraColumns = extraColumns.GetValueOrDefault(),
                Tolerated = tableAttributes.OfType<ToleratesAttribute>().LastOrDefault()?.Faults ?? default,
                NullValues = tableAttributes.OfType<NullValuesAttribute>().LastOrDefault()?.Values ?? [],
                Groups = [.. tableAttributes.OfType<ColumnGroupAttribute>().Select(named => (named.Group.Name, Array.ConvertAll(named.Group.Columns, ColumnOf)))],
                Columns = specs,
                Checks = [.. tableChecks.Select(check => Named(check, TypeKind.String)), .. rules.Select(rule => rule.ToCheck(name, mapper, ColumnOf))],
            },
            mapper);
    }
}
