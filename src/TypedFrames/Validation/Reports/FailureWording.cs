using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Validation;

/// <summary>Says what is wrong with a row, from its values as they were written.</summary>
internal static class FailureWording
{
    public const int MostColumnsShown = 8;

    /// <param name="check">The check that failed.</param>
    /// <param name="values">The first of the columns that the check reads.</param>
    /// <param name="fault">Why the check could not be worked out, if it could not.</param>
    public static (string? Value, string Message) Describe(PlannedCheck check, string?[] values, string? fault)
    {
        Field[] columns = [.. check.Reads.Take(values.Length).Select(column => check.Scope.Fields[column] with { Name = check.Scope.TitleOf(column) })];
        if (check.Rule is not { } rule)
        {
            return (values[0], Misfit(check, columns[0], values[0]));
        }

        string more = check.Reads.Length > values.Length ? ", ..." : "";
        string said = string.Join(values.Length == 2 ? " and " : ", ", columns.Zip(values, (column, value) => $"{column.Name} is {Shown(column, value)}")) + more;
        return (
            check.Reads is [var only] && only == rule.Column ? values[0] : string.Join(", ", columns.Zip(values, (column, value) => $"{column.Name}={value ?? "null"}")) + more,
            $"{(said.Length > 0 ? said : "this row")}, {(fault is null ? rule.Form.Complaint : $"on which {check.Name} cannot be worked out: {fault}")}");
    }

    private static string Misfit(PlannedCheck check, Field field, string? value) =>
        check.Name == PlannedCheck.NotNull ? $"{check.Column} is null{(string.IsNullOrEmpty(value) ? "" : $" (written {Wording.Quote(value)})")}"
        : value is null ? $"{check.Column} is beyond what .NET can hold as {field.Type}"
        : field.Type.Kind == TypeKind.Enum ? $"{check.Column} is {Wording.Quote(value)}, not one of {Wording.Printable(string.Join(", ", field.Type.Names), 120)}"
        : field.Format is { } format && WrittenFormat.Of(field.Type.Kind, format)!.ToInvariant(value.Trim()) is null ? $"{check.Column} is {Wording.Quote(value)}, which is not written as {format}"
        : $"{check.Column} is {Wording.Quote(value)}, which {field.Type} cannot hold: {TypeAdvice(field.Type, value)}";

    private static string TypeAdvice(ColumnType type, string value)
    {
        byte[] text = Encoding.UTF8.GetBytes(value.Trim());
        return type.Kind switch
        {
            TypeKind.Date or TypeKind.DateTime when new DateTimeSyntax(isInstant: true).TryParse(text, out _) => "it has a time zone, so declare the column as timestamp (DateTimeOffset)",
            TypeKind.Date or TypeKind.Timestamp when new DateTimeSyntax(isInstant: false).TryParse(text, out _) =>
                $"it has {(type == ColumnType.Date ? "a time of day" : "no time zone")}, so declare the column as datetime (DateTime)",
            _ when type.Is(TypeFamilies.Number) && Digits.Parse(text) is { } digits =>
                type.Is(TypeFamilies.Integer) ? digits.IsWhole ? "it is out of range" : "it has a fraction" : "digits would be lost",
            _ when NullWords.IsMark(text) => "if it means null, add it to nullValues, or pass --null-value",
            TypeKind.String => "it is not UTF-8",
            _ => $"expected {Literal.Example(type.Kind)}",
        };
    }

    private static string Shown(Field column, string? value) =>
        value is null ? "null" : column.Type.Is(TypeFamilies.Text) ? Wording.Quote(value) : Wording.Printable(value, 80);
}
