using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Synthesis;

/// <summary>Settles, for a cluster's columns, what each is drawn from, and in which order, so that a column can be bounded by those before it.</summary>
internal sealed class ColumnPlanner
{
    private readonly Recipe recipe;
    private readonly Rule[] rules;
    private readonly Dictionary<int, ColumnLimits> limits;
    private readonly (int Column, Op Op, Node Other)[] relations;

    private ColumnPlanner(Recipe recipe, int[] columns, Rule[] rules)
    {
        (this.recipe, this.rules, limits) = (recipe, rules, columns.ToDictionary(column => column, column => new ColumnLimits(column, recipe.Scope.Fields[column].Type)));
        (CallNode Test, bool Holds)[] tests = [.. rules.Select(rule => rule.Form).OfType<RowForm>().SelectMany(form => Conditions.Of(form.Condition))];
        foreach ((CallNode test, bool holds) in tests.Where(test => Conditions.ColumnsOf(test.Test).Length == 1))
        {
            limits[Conditions.ColumnsOf(test)[0]].Apply(test, holds);
        }

        relations =
        [
            .. from test in tests
               where Conditions.IsComparison(test.Test.Op) && test.Test.Op != Op.NotEqual
               from way in Conditions.BothWays(test.Test)
               where way.Left is ColumnNode own && Conditions.ColumnsOf(way.Right) is [_, ..] others && !others.Contains(own.Index)
               let isStrict = Array.Exists(tests, other => other.Test.Op == Op.NotEqual && Conditions.BothWays(other.Test).Contains(way with { Op = Op.NotEqual }))
               select (((ColumnNode)way.Left).Index, isStrict && way.Op == Op.LessOrEqual ? Op.Less : isStrict && way.Op == Op.GreaterOrEqual ? Op.Greater : way.Op, way.Right),
        ];
        foreach (Rule rule in rules.Where(rule => rule.Form is AggregateForm { Samples: [ColumnNode] }))
        {
            Steering.Apply((AggregateForm)rule.Form, limits[rule.Form.Reads[0]], recipe, isNeeded: recipe.Steered.Contains(rule), isShaped: CanBeShaped(rule.Form.Reads[0]));
        }

        if (recipe.Pinned is { } pinned && limits.TryGetValue(pinned, out ColumnLimits? atBound) && atBound.HasLow != atBound.HasHigh)
        {
            atBound.Width = 0;
        }

        Array.ForEach([.. columns.SelectMany(_ => relations)], PassOnBounds);
    }

    public static ColumnPlan[] Plan(Recipe recipe, int[] columns, Rule[] rules) => new ColumnPlanner(recipe, columns, rules).Plan();

    private static Bitmap? Failing(IEnumerable<Rule> rules, Batch batch) => rules.Aggregate((Bitmap?)null, (rows, rule) => Bitmap.Union(rows, Cluster.Failing(rule, batch), Allocator.Heap));

    private bool IsInKey(int column) => Array.Exists(rules, rule => KeyPlan.IsKey(rule) && rule.Needs.Contains(column));

    private bool CanBeShaped(int column) => recipe.Scope.Fields[column].Type.Is(TypeFamilies.Number) && !recipe.Narrowed.Contains(recipe.Scope.Columns[column])
        && !IsInKey(column) && !Array.Exists(relations, relation => relation.Column == column);

    private AggregateForm[] CountsOf(int column) => [.. rules.Select(rule => rule.Form).OfType<AggregateForm>()
        .Where(form => form.Statistic is Statistic.DistinctCount && form.Reads[0] == column && (form.Least?.Real > 1 || form.Greatest?.Real < recipe.Rows))];

    private Rule? ParentOf(int column) => Array.Find(rules, rule => recipe.Parents.ContainsKey(rule) && rule.Form.Reads.Contains(column));

    /// <summary>Where a is below b, it is also below the most that b can be.</summary>
    private void PassOnBounds((int Column, Op Op, Node Other) relation)
    {
        if (Conditions.Bare(relation.Other) is not ColumnNode { Index: var at } other || !other.Type.Is(TypeFamilies.Ordered))
        {
            return;
        }

        ColumnLimits theirs = limits[at];
        Literal End(Literal end) => other.Type.Is(TypeFamilies.Float) ? ColumnLimits.LiteralOf(end.Real) : end with { Real = (double)end.Exact };
        if (theirs.HasHigh && relation.Op is Op.Less or Op.LessOrEqual or Op.Equal)
        {
            limits[relation.Column].Narrow(relation.Op == Op.Less ? Op.Less : Op.LessOrEqual, End(theirs.Range.High), mayEmpty: false);
        }

        if (theirs.HasLow && relation.Op is Op.Greater or Op.GreaterOrEqual or Op.Equal)
        {
            limits[relation.Column].Narrow(relation.Op == Op.Greater ? Op.Greater : Op.GreaterOrEqual, End(theirs.Range.Low), mayEmpty: false);
        }
    }

    /// <summary>Columns with the least freedom come first, and one that is computed from others after those.</summary>
    private ColumnPlan[] Plan()
    {
        List<int> order = [];
        HashSet<int> seen = [];
        int Freedom(int column) => recipe.Given.ContainsKey(column) ? 0 : ParentOf(column) is not null ? 1 : IsInKey(column) ? 2 : limits[column].Members is not null || CountsOf(column).Length > 0 ? 3 : 4;
        void Visit(int column)
        {
            if (seen.Add(column))
            {
                Array.ForEach([.. relations.Where(relation => relation.Column == column && Conditions.Bare(relation.Other) is not ColumnNode).SelectMany(relation => Conditions.ColumnsOf(relation.Other))], Visit);
                order.Add(column);
            }
        }

        Array.ForEach([.. limits.Keys.OrderBy(Freedom)], Visit);
        return [.. order.Select((column, place) => PlanOf(column, [.. relations.Where(relation => relation.Column == column && Conditions.ColumnsOf(relation.Other).All(order.Take(place).Contains))]))];
    }

    private ColumnPlan PlanOf(int column, (int Column, Op Op, Node Other)[] bounds)
    {
        (Field field, ColumnLimits own, Rule? parent) = (recipe.Scope.Fields[column], limits[column], ParentOf(column));
        Rule[] alone = Array.FindAll(rules, rule => rule.Form is RowForm or OpaqueForm && rule.Form.Reads is [var only] && only == column);
        Domain? domain = recipe.Given.ContainsKey(column) || own.IsNull ? null : parent is not null ? KeysOf(parent, column) : DomainOf(column, alone);
        bool mayBeNull = field is { IsNullable: true, Default: null } && !own.IsRequired;
        if (domain?.Size == 0 && !mayBeNull)
        {
            throw Recipe.Unmet(alone.Append(parent).OfType<Rule>().Select(Recipe.TitleOf), "no value passes");
        }

        Rule[] figures = Array.FindAll(rules, rule => rule is { Form: AggregateForm { Samples: [ColumnNode] } form, Per: [] } && form.Reads[0] == column && ShapedDomain.Follows(form.Statistic));
        domain = domain?.Size > 1 && parent is null && CanBeShaped(column) && figures.Any(recipe.Steered.Contains) ? new ShapedDomain(domain, [.. figures.Select(rule => (AggregateForm)rule.Form)], recipe.Rows) : domain;
        double? mostNulls = rules.Where(rule => rule.Form is AggregateForm { Statistic: Statistic.NullRate } && rule.Form.Reads[0] == column)
            .Min(rule => rule.Per.Length > 0 ? 0 : ((AggregateForm)rule.Form).Greatest?.Real);
        return new ColumnPlan(recipe, column, parent?.Form.Reads[0] ?? column, domain?.Size == 0 ? null : domain, mostNulls)
        {
            MayBeNull = mayBeNull,
            Bounds = parent is null ? [.. bounds.Select(bound => (bound.Op, Compiler.Compile(bound.Other)))] : [],
        };
    }

    /// <summary>The parent's keys that pass the checks on their columns.</summary>
    private ListedDomain KeysOf(Rule parent, int column)
    {
        (int[] columns, Chunk[] keys) = (parent.Form.Reads, recipe.Parents[parent]);
        return new ListedDomain(keys[Array.IndexOf(columns, column)].Gather(Passing(columns, keys, rules.Where(rule => rule.Form is RowForm or OpaqueForm && rule.Form.Reads.All(columns.Contains))), Allocator.Heap));
    }

    private int[] Passing(int[] columns, Chunk[] values, IEnumerable<Rule> judges)
    {
        var batch = new Batch(values[0].Length, new Chunk[recipe.Scope.Fields.Length]);
        Array.ForEach([.. columns.Index()], column => batch.Columns[column.Item] = values[column.Index]);
        Bitmap? failing = batch.RowCount == 0 ? null : Failing(judges, batch);
        Chunk[] read = [.. columns.Zip(values, (column, chunk) => FieldSettings.WithoutNullValues(chunk, recipe.Scope.Fields[column], Allocator.Heap))];
        return [.. Enumerable.Range(0, batch.RowCount).Where(row => failing?[row] != true && !Array.Exists(read, chunk => chunk.IsNull(row)))];
    }

    private Domain DomainOf(int column, Rule[] alone)
    {
        (ColumnType type, ColumnLimits own) = (recipe.Scope.Fields[column].Type, limits[column]);
        AggregateForm[] counts = CountsOf(column);
        int most = int.CreateSaturating(counts.Min(form => form.Greatest?.Real) ?? int.MaxValue), wanted = IsInKey(column) ? recipe.Rows : int.CreateSaturating(counts.Max(form => form.Least?.Real) ?? 1);
        ListedDomain Listed(Chunk values) => new(values.Gather([.. Passing([column], [values], alone).DistinctBy(values.TextAt).Take(most)], Allocator.Heap));
        Domain domain = own.Members is { } members ? Listed(Conversion.Convert(TextChunk.Of(members), type, Allocator.Heap).Values) : Domain.Of(recipe, column, own, wanted);

        // A key may need nearly all of few values, so those that fail are not left for retries to find.
        ulong few = (ulong)Math.Min(most, recipe.Rows) * 4 + 4096;
        return domain is ListedDomain || domain.Size == 0 || (counts.Length == 0 && !(IsInKey(column) && domain.Size <= few && alone.Length > 0)) ? domain : Listed(domain.Some((int)few, recipe.Varied(column).Seed));
    }
}
