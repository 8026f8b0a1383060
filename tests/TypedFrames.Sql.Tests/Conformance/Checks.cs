using System.Text.RegularExpressions;

namespace TypedFrames.Tests.Databases;

/// <summary>Contracts for the awkward table.</summary>
public static class Checks
{
    /// <summary>Takes checks as a file has them, each after its column and a bar unless it is on the table. Only the columns that they name are declared.</summary>
    public static FrameContract With(params string[] checks)
    {
        ILookup<string, string> of = checks.Select(check => Regex.Match(check, @"\A(?:(\w+) \| )?(.*)")).ToLookup(parts => parts.Groups[1].Value, parts => parts.Groups[2].Value);
        IEnumerable<string> columns = FrameContract.Of<Awkward>().Scope.Fields.Skip(1).Where(field => checks.Any(check => Regex.IsMatch(check, $@"\b{field.Name}\b")))
            .Select(field => $"  {field.Name}: {{ {TypeOf(field.Type)}, nullable: true, checks: [{string.Join(", ", of[field.Name])}] }}");
        return FrameContract.Parse($"formatVersion: 1\ncolumns:\n  Id: {{ type: int32, checks: [rowKey] }}\n{string.Join('\n', columns)}\nchecks: [{string.Join(", ", of[""])}]");
    }

    private static string TypeOf(ColumnType type) => type.Children is [var item] ? $"type: list, items: {{ {TypeOf(item.Type)}, nullable: true }}"
        : type.Kind == Shared.TypeKind.Decimal ? $"type: decimal, digits: [{type.Precision}, {type.Scale}]"
        : $"type: {type}";
}
