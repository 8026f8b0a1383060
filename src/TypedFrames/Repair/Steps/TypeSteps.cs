using System.Text.Json.Nodes;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Repair;

/// <summary>The steps that change a column's type.</summary>
internal static class TypeSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("cast", "written as another type", ["columns", "type", "digits", "values", "format", "decimalMark", "nullValues", "nullsInvalid"], Cast),
        new("expect", "of a narrower type than when the plan was fitted", ["types", "asWritten"], Expect),
    ];

    public static RepairStep Cast(Field to, bool nullsInvalid, string? reason = null) => new("cast", new JsonObject
    {
        ["columns"] = StepSettings.List([to.Name]),
        ["type"] = to.Type.Kind.Name(),
        ["digits"] = to.Type.Kind == TypeKind.Decimal ? new JsonArray(to.Type.Precision, to.Type.Scale) : null,
        ["values"] = StepSettings.List(to.Type.Names),
        ["format"] = to.Format,
        ["decimalMark"] = to.Spelling is null ? null : to.Spelling == NumberSpelling.Comma ? "," : ".",
        ["nullValues"] = StepSettings.List(to.NullValues),
        ["nullsInvalid"] = nullsInvalid ? true : null,
        ["reason"] = reason,
    });

    /// <summary>A later file may happen to hold only whole numbers, or no values at all, in a column whose steps were fitted to another type.</summary>
    public static RepairStep Expect(Frame fitted, IReadOnlyList<string> @protected, bool asWritten) => new("expect", new JsonObject
    {
        ["types"] = StepSettings.Map(fitted.GetFields().Where((field, at) => field.Type.Is(TypeFamilies.Flat) && field.Type.Kind is not (TypeKind.Enum or TypeKind.Decimal)
            && !field.HasNoValues && !@protected.Any(name => NameMatching.Find(name, fitted.ColumnNames) == at))
            .Select(field => KeyValuePair.Create(field.Name, (string?)field.Type.Kind.Name()))),
        ["asWritten"] = asWritten ? true : null,
    });

    /// <summary>The columns that were text when a plan was fitted, and that it leaves so. One that it casts may come in the type that a reader finds.</summary>
    public static string[] TextColumns(RepairPlan plan) => plan.Steps is not [{ Name: "expect" } first, ..] ? [] :
    [
        .. (first.Settings.Entries("types") ?? []).Where(entry => TypeKinds.FromName(entry.Value ?? "") == TypeKind.String).Select(entry => entry.Key)
            .Where(name => !plan.Steps.Any(step => step.Name == "cast" && NameMatching.Find(name, step.Columns) >= 0)),
    ];

    /// <summary>The types of the table that a plan was fitted to.</summary>
    public static (string Name, ColumnType Type)[] Expected(StepSettings expect) => [.. (expect.Entries("types") ?? []).Select(entry => (entry.Key, ColumnType.Of(KindOf(expect, entry.Value ?? ""))))];

    public static char? DecimalMarkOf(StepSettings settings) =>
        settings.Text("decimalMark") switch { null => null, "." => '.', "," => ',', _ => throw settings.Step.Error("'decimalMark' is neither . nor ,", "Give one of those, in quotes.") };

    private static StepWork Cast(StepSettings settings)
    {
        (string[] names, bool nullsInvalid) = (settings.NeedWords("columns"), settings.Flag("nullsInvalid"));
        var to = new Field("", TypeOf(settings))
        {
            Format = settings.Text("format"),
            NullValues = settings.Words("nullValues") ?? [],
            Spelling = DecimalMarkOf(settings) switch { null => null, ',' => NumberSpelling.Comma, _ => NumberSpelling.Point },
        };
        return to.Format is { } format && WrittenFormat.Problem(to.Type.Kind, format) is { } problem
            ? throw settings.Step.Error(problem, "Mend the format, or take it out.")
            : new(table => Array.ForEach(table.Choose(names), column => Convert(table, column, to, nullsInvalid)));
    }

    private static StepWork Expect(StepSettings settings)
    {
        (string Name, ColumnType Type)[] types = Expected(settings);
        _ = settings.Flag("asWritten");
        return new(table =>
        {
            ColumnData[] columns = table.Unprotected;
            foreach ((int? expected, int? found) in ColumnPairs.Of([.. types.Select(type => type.Name)], [.. columns.Select(column => column.Name)]).Where(pair => pair is (not null, not null)))
            {
                (Field now, ColumnType type) = (columns[found!.Value].Field, types[expected!.Value].Type);
                if (now.HasNoValues || (now.Type.Kind, type.Kind) is (TypeKind.Int64, TypeKind.Float64) or (TypeKind.Date, TypeKind.DateTime) || (type == ColumnType.String && now is { LostSpelling: false, Type.Kind: TypeKind.Int64 }))
                {
                    Convert(table, columns[found.Value], new Field("", type), nullsInvalid: false);
                }
            }
        });
    }

    private static void Convert(Workpiece table, ColumnData column, Field to, bool nullsInvalid)
    {
        if (column.Type == to.Type && to.NullValues.Length == 0)
        {
            return;
        }

        ColumnData after = ColumnData.Make(new Field(column.Name, to.Type), column.Layout, at => Conversion.Convert(column.Chunks[at], to, Allocator.Heap) switch
        {
            { Failed: { } rows } when !nullsInvalid => throw table.Step.Error(
                $"column {Wording.Quote(column.Name)} has a value in row {table.NumberOf((int)column.Layout.StartOf(at) + rows.Next(0))} that {to.Type} does not hold",
                "Mend it with an earlier step, or set nullsInvalid to make such values null.",
                ErrorCodes.WrongType),
            var converted => converted.Values with { Type = to.Type },
        });
        table.Change(ColumnEdits.Between(column, after));
    }

    private static TypeKind KindOf(StepSettings settings, string name) => TypeKinds.FromName(name) is { } kind && kind.Is(TypeFamilies.Flat)
        ? kind
        : throw settings.Step.Error($"{Wording.Quote(name)} is not a type to cast to", NameMatching.Suggest(name, [.. TypeKinds.All.Where(known => known.Is(TypeFamilies.Flat)).Select(known => known.Name())], "types"));

    private static ColumnType TypeOf(StepSettings settings) => KindOf(settings, settings.NeedText("type")) switch
    {
        TypeKind.Enum => ColumnType.Enum([.. settings.NeedWords("values").Distinct()]),
        TypeKind.Decimal => settings.Words("digits") switch
        {
            null => ColumnType.Decimal(),
            [var all, var fraction] when int.TryParse(all, out int precision) && int.TryParse(fraction, out int scale) && ArgumentRules.DigitsProblem(precision, scale) is null => ColumnType.Decimal(precision, scale),
            _ => throw settings.Step.Error("'digits' are not those of a decimal", "Give the digits in all and those after the point, as in [19, 4]."),
        },
        var kind => ColumnType.Of(kind),
    };
}
