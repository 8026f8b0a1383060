using System.Text.RegularExpressions;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Checks one use of an annotated verb, and gives the shape of its result.</summary>
internal sealed class VerbRules(ShapeContext context, Call call)
{
    private readonly Shape frame = call.Operands is [Groups groups, ..] ? groups.Source : call.Operands.FirstOrDefault() as Shape ?? Shape.Unknown;

    private Combining Combining => new(context, call.Place);

    public Known? Apply(ShapeEffect effect)
    {
        if (effect == ShapeEffect.Reads)
        {
            return Read();
        }

        // Every name and every expression is checked, whatever the verb goes on to do with it.
        ShapeColumn?[][] named = [.. call.Parameters.Select((parameter, at) => parameter is not null && ShapeCatalog.IsNameParameter(parameter) ? context.ResolveAll(frame, call.Operands[at]) : [])];
        Typed[][] computed = [.. call.Operands.Select(operand => new ExprTyping(context, frame).OfAll(operand))];
        return effect switch
        {
            ShapeEffect.Keeps => frame.Screened(),
            ShapeEffect.Filters => Filter(computed[1][0]),
            ShapeEffect.Selects => Select(named[1]),
            ShapeEffect.SelectsTypes => SelectTypes(),
            ShapeEffect.SelectsMatches => SelectMatches(),
            ShapeEffect.Drops => Drop(frame, named[1]),
            ShapeEffect.Renames => Rename(named[1][0], call.Operands[2] as Text),
            ShapeEffect.Computes => Compute(call.Operands[1] as Text, computed[2][0]),
            ShapeEffect.Appends => context.Catalog.OfRow(call.LastTypeArgument!) is { } added ? Append(added) : frame.Opened(),
            ShapeEffect.Casts => Cast(named[1][0], (call.Operands[2] as NamedType)?.Kind),
            ShapeEffect.FillsNulls => Fill(named[1][0], computed[2][0]),
            ShapeEffect.DropsNulls => DropNulls(named[1]),
            >= ShapeEffect.Joins and <= ShapeEffect.MatchesKeys when (call.Operands[1] as Shape ?? Shape.Unknown) is var other =>
                Combining.Join(effect, frame, named[2], other, context.ResolveAll(other, call.Operands[2])),
            ShapeEffect.Stacks => ((call.Operands[1] as Listed)?.Items.Select(other => other as Shape ?? Shape.Unknown) ?? [Shape.Unknown]).Aggregate(frame, Combining.Stack),
            ShapeEffect.Groups => new Groups(frame, Select(named[1])),
            ShapeEffect.Aggregates => computed[1].Aggregate((call.Operands[0] as Groups)?.Keys ?? Shape.Unknown, (all, figure) => Add(all, figure.Name, figure)),
            ShapeEffect.Counts => Count(named[1].Length == 0 ? frame : Select(named[1])),
            ShapeEffect.Pivots => Select(named[1]).Opened(),
            ShapeEffect.Unpivots => Unpivot(Select(named[1]), Drop(frame, named[1])),
            ShapeEffect.Enumerates => Add(Shape.Of([]), (call.Operands[^1] as Text)?.Value, new Typed(TypeKind.Int64, false)),
            ShapeEffect.Validates or ShapeEffect.Assumes => Bind(checksExtras: effect == ShapeEffect.Validates && call.Operands[1] is NullValue),
            ShapeEffect.Exports => frame with { Host = context.Catalog.HostOf(call.Operation.Type)!.Value, MayBeRicher = true },
            _ => null,
        };
    }

    private static Shape Drop(Shape from, ShapeColumn?[] columns) => from.Without([.. columns.OfType<ShapeColumn>()]) is var rest && columns.Contains(null)
        ? rest.With(rest.Columns.Select(column => column with { IsCertain = false }))
        : rest;

    private Cell? Read()
    {
        ColumnShape? wanted = call.LastTypeArgument is { } type ? ColumnShape.Of(type) : null;
        if (call.Operands[1] is not Text name)
        {
            return null;
        }

        ShapeColumn column = context.Resolve(frame, name, (wanted?.Kind, wanted?.IsNullable == true));
        if (column.Kind is { } held && wanted is not null && wanted.Kind != held && (held, wanted.Kind) != (TypeKind.Enum, TypeKind.String))
        {
            context.ReportMisread(column, wanted.Kind, call.Place);
        }

        return new Cell(column, Host.Frame);
    }

    private Shape Filter(Typed condition)
    {
        new ExprTyping(context, frame).Require(condition, TypeFamilies.Bool, "Where", call.Place);
        return frame.Screened();
    }

    private Shape Select(ShapeColumn?[] columns)
    {
        Shape known = columns.OfType<ShapeColumn>().Aggregate(Shape.Of([]), Combining.Beside);
        return columns.Contains(null) ? frame.With(known.Columns.Concat(frame.Columns.Except(known.Columns).Select(column => column with { IsCertain = false }))) : known;
    }

    private Shape SelectTypes()
    {
        TypeKind?[] kinds = call.Operands is not [_, var given] ? [.. TypeKinds.All.Where(kind => kind.Is(TypeFamilies.Number)).Cast<TypeKind?>()]
            : [.. (given as Listed)?.Items.Select(type => (type as NamedType)?.Kind) ?? [null]];
        return Narrow(column => column.Kind is not null && kinds.Contains(column.Kind) ? true : column.Kind is null || kinds.Contains(null) ? null : false);
    }

    private Shape SelectMatches() => Narrow(column =>
    {
        try
        {
            return call.Operands[1] is Text pattern && column is { IsCertain: true, IsSpeltSo: true } ? Regex.IsMatch(column.Name, $@"\A(?:{pattern.Value})\z", RegexOptions.CultureInvariant, TimeSpan.FromMilliseconds(100)) : null;
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            return null;
        }
    });

    private Shape Narrow(Func<ShapeColumn, bool?> isKept) =>
        frame.With(frame.Columns.Select(column => isKept(column) switch { true => column, false => null, _ => column with { IsCertain = false } }).OfType<ShapeColumn>());

    private Shape Rename(ShapeColumn? old, Text? name)
    {
        if (name is null)
        {
            return Drop(frame, [old]).Opened();
        }

        ShapeColumn renamed = old is null ? new ShapeColumn(name.Value, null, null) : old with { Name = name.Value, IsCertain = true, IsSpeltSo = true };
        Shape rest = Drop(frame, [old]), all = Combining.Beside(rest, renamed);
        return old is not null && all.Columns.Count > rest.Columns.Count ? frame.Replacing(old, renamed) with { Gone = rest.Gone } : all;
    }

    private Shape Compute(Text? name, Typed value)
    {
        if (name is null)
        {
            return frame.Blurred(column => column with { Kind = value.Kind, IsNullable = value.IsNullable }).Opened();
        }

        var made = new ShapeColumn(name.Value, value.Kind, value.IsNullable);
        ShapeColumn? old = frame.Find(name.Value);
        if (old is { IsCertain: true, IsSpeltSo: true } && old.Name != name.Value)
        {
            context.Report(Diagnostics.ColumnsClash, name.Syntax, $"The column {Diagnostics.Quote(name.Value)}", $"is too like {Diagnostics.Quote(old.Name)}. To replace that, spell it exactly; to add one, choose another name.");
        }

        return frame.Replacing(old ?? made, made);
    }

    private Shape Append(Shape added)
    {
        foreach (ShapeColumn column in added.Columns.Where(column => frame.Find(column.Name) is { IsCertain: true }))
        {
            context.Report(Diagnostics.ColumnsClash, call.Place, $"The column {Diagnostics.Quote(column.Name)}", "is there already. Change it with With, or give the new one another name.");
        }

        return added.Columns.Aggregate(frame, (all, column) => all.Replacing(all.Find(column.Name) ?? column, column)) with { Sets = new(frame.Sets.Union(added.Sets)) };
    }

    private Shape Cast(ShapeColumn? column, TypeKind? kind)
    {
        return column is null
            ? frame.Blurred(old => old with { Kind = kind, IsNullable = true })
            : frame.Replacing(column, column with { Kind = kind, IsNullable = new ExprTyping(context, frame).Cast(Typed.Of(column), kind, call.Place).IsNullable });
    }

    private Shape Fill(ShapeColumn? column, Typed value)
    {
        if (column?.Kind is { } own && value.Kind is { } given && !KindRules.MayFill(own, given))
        {
            context.Report(Diagnostics.WrongType, call.Place, $"The column {Diagnostics.Quote(column.Name)} holds {own.Name()}", $"and cannot be filled with {value.Description}.");
        }

        return column is null ? frame.Screened() : frame.Replacing(column, column with { IsNullable = column.IsNullable & value.IsNullable & null });
    }

    private Shape DropNulls(ShapeColumn?[] columns) => frame with
    {
        Columns = new(frame.Columns.Select(column => column with { IsNullable = column.IsNullable & (columns.Length == 0 || columns.Contains(column) ? false : null) })),
    };

    private Shape Add(Shape to, string? name, Typed value) => name is null ? to.Opened() : Combining.Beside(to, new ShapeColumn(name, value.Kind, value.IsNullable));

    private Shape Count(Shape keys)
    {
        string Free(string name) => keys.Names.Contains(name) ? Free("_" + name) : name;
        return keys.IsExact || keys.Find("count") is null ? Add(keys, Free("count"), new Typed(TypeKind.Int64, null)) : keys.Opened();
    }

    private Shape Unpivot(Shape keys, Shape others)
    {
        ShapeColumn? values = others.IsExact && others.Columns.Count > 0 ? others.Columns.Aggregate((all, next) => Combining.Widen(all, next, "The values that Unpivot stacks")) : null;
        Shape named = Add(keys, (call.Operands[2] as Text)?.Value, new Typed(TypeKind.String, false));
        return Add(named, (call.Operands[3] as Text)?.Value, new Typed(values?.Kind, values?.IsNullable));
    }

    private Shape? Bind(bool checksExtras)
    {
        if (context.Catalog.TableOf(call.LastTypeArgument) is not { } table)
        {
            return frame.Opened().Blurred(column => ShapeColumn.Perhaps(column.Name));
        }

        new SchemaFit(context, frame, table).CheckBinding(call.Place, checksExtras);
        Shape own = context.Catalog.OfRow(table.Schema.Type)! with { MayBeRicher = frame.MayBeRicher || frame.IsOpen };
        ShapeColumn[] extras = table.ExtraColumns == "Drop" ? [] : [.. frame.Columns.Where(column => !table.MayClaim(column.Name))];
        return extras.Length == 0 ? own : own.With(own.Columns.Concat(extras));
    }
}
