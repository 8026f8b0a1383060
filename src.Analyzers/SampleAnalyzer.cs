using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Analyzers.Files;
using TypedFrames.Shared;
using Row = (int Line, string[] Fields);
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers;

/// <summary>Reports a sample whose header lacks a column, or that holds a value which no reading option could rescue.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SampleAnalyzer() : FileAnalyzer("Sample", Diagnostics.SampleDoesNotFit)
{
    // Titles may stand above the header.
    private const int LatestHeader = 20;

    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".psv"];

    private protected override IEnumerable<FileProblem> Compare(DeclaredTable table, string path, string text, Compilation compilation)
    {
        if (!Array.Exists(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) || text.IndexOfAny(['\0', '\uFFFD']) >= 0)
        {
            return [];
        }

        if (text.StartsWith("version https://git-lfs.github.com/spec/", StringComparison.Ordinal))
        {
            return [new("it is a Git LFS pointer, not the data. Run git lfs pull.")];
        }

        (char Delimiter, int At, Row Row)[] headers =
        [
            .. ",;\t|".SelectMany(delimiter => SampleRows.Split(text, delimiter).Select((row, at) => (delimiter, at, row)).Where(header => header.row.Fields.Length > 0).Take(LatestHeader))
                .OrderByDescending(header => header.row.Fields.Count(table.MayClaim)).ThenBy(header => header.row.Line).ThenByDescending(header => header.row.Fields.Length),
        ];
        if (headers is not [var (best, index, (_, names)), ..])
        {
            return string.IsNullOrWhiteSpace(text) ? [new("it is empty. Give it a header.")] : [];
        }

        // What follows an empty row may be a footnote.
        IEnumerable<Row> body = SampleRows.Split(text, best).Skip(index + 1).SkipWhile(row => row.Fields.Length == 0).TakeWhile(row => row.Fields.Length > 0);
        Row[] rows = [.. body.Where(row => row.Fields.Length == names.Length && !row.Fields.SequenceEqual(names) && row.Fields[0] is not ['#', ..])];

        // One field that names no column may be a whole header, with a delimiter that only an option can give.
        return names is [var only] && !table.MayClaim(only) && !only.All(char.IsLetterOrDigit) ? [] : Compare(table, names, rows);
    }

    private static IEnumerable<FileProblem> Compare(DeclaredTable table, string[] names, Row[] rows)
    {
        ILookup<string, int> places = names.Select((name, at) => (name, at)).ToLookup(found => NameMatching.Loosen(found.name), found => found.at);
        string[] unclaimed = [.. names.Where(name => name.Length > 0 && !table.MayClaim(name))];
        bool mayBeGarbled = Array.Exists(names, name => name.Any(letter => letter is > '~' or '\''));
        DeclaredColumn[] madeUp = Array.FindAll(table.Columns, column => column.Names.Any(name => MayBeMadeUp(NameMatching.Loosen(name), places)));
        foreach (DeclaredColumn column in table.Columns.Except(madeUp).Where(column => !column.Column.IsSet))
        {
            int[] found = [.. column.Names.SelectMany(name => places[NameMatching.Loosen(name)])];
            if (found.Length == 0 && !column.IsOptional && !(mayBeGarbled && (column.Name.Any(letter => letter > '~') || Array.Exists(names, name => name.Contains($"'{column.Name}'")))))
            {
                string hint = NameMatching.Nearest(column.Name, unclaimed) is { } nearest ? $"It has {Diagnostics.Quote(nearest)}." : "Add it there, or mark it [OptionalColumn].";
                yield return new($"it has no column {Diagnostics.Quote(column.Name)}. {hint}", column);
            }
            else if (found is [var at] && Array.Find(rows, row => IsHopeless(column, row.Fields[at])) is (var line, { } fields))
            {
                yield return new($"on line {line}, {Diagnostics.Quote(column.Name)} {Explain(column, fields[at])}", column);
            }
        }

        if (table.ForbidsExtras && !mayBeGarbled && madeUp.Length == 0 && unclaimed.Length > 0)
        {
            string listed = string.Join(", ", unclaimed.Select(Diagnostics.Quote));
            yield return new($"it has {listed}, and extra columns are forbidden.", Fixes: MissingProperties.Of(table, unclaimed.Where(name => !table.IsSlip(name, names)).Select(name => (name, (TypeKind?)null, true))));
        }
    }

    private static string Explain(DeclaredColumn column, string value) => value switch
    {
        "" => "is empty, and cannot be null. Correct the file or the type.",
        "NA" or "N/A" or "null" or "NULL" or "None" or @"\N" => $"is {Diagnostics.Quote(value)}, which is read as null. Correct the file, or make the type nullable.",
        _ when column.Kind == TypeKind.Enum => $"is {Diagnostics.Quote(value)}, which its enum lacks. {NameMatching.Suggest(value, [.. column.Column.Shape.Names!], "names")}",
        _ => $"is {Diagnostics.Quote(value)}, which is no {column.Kind.Name()}. Correct the file or the type.",
    };

    /// <summary>The reader calls a repeated header <c>name_2</c>, and a column with no header <c>column_3</c>.</summary>
    private static bool MayBeMadeUp(string loose, ILookup<string, int> places) => loose is [.., >= '0' and <= '9'] && !places.Contains(loose)
        && places.Where(same => same.Key.Length > 0 && same.Count() > 1).Select(same => same.Key).Append("COLUMN")
            .Any(stem => loose.StartsWith(stem, StringComparison.Ordinal) && loose.Skip(stem.Length).All(char.IsDigit));

    /// <summary>Options can make any word a null, and can give numbers and dates any spelling that has digits.</summary>
    private static bool IsHopeless(DeclaredColumn column, string value) => !column.IsNullable && !column.HasDefault && column.Kind switch
    {
        TypeKind.Enum => !column.Column.Shape.Names!.Any(name => NameMatching.Loosen(name) == NameMatching.Loosen(value)),
        TypeKind.Guid => !Guid.TryParse(value.Trim('\''), out _),
        TypeKind.Bool => value.Length == 0,
        _ when column.Kind.Is(TypeFamilies.Float) && Regex.IsMatch(value, "nan|inf|∞", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant) => false,

        // Three or four digits after a mark may be a group of thousands.
        _ when column.Kind.Is(TypeFamilies.Integer) && Regex.IsMatch(value, @"\A[-+]?[0-9]+[.,](?!0+\z)([0-9]{1,2}|[0-9]{5,})\z") => true,
        _ => column.Kind.Is(TypeFamilies.Ordered) && !value.Any(char.IsDigit),
    };
}
