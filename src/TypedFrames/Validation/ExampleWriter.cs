using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Validation;

/// <summary>Words the failures of one batch, with the values as they were written.</summary>
internal sealed class ExampleWriter(FrameContract contract, ColumnBinding binding, RawBatch raw)
{
    private const int MostColumnsShown = 8;
    private readonly Dictionary<int, Chunk> written = [];

    public FailureExample Describe(PlannedCheck check, Finding finding, int row)
    {
        (string? value, string message) = check.IsImplied(PlannedCheck.Fields) ? Damage(row)
            : check.Rule is null ? Misfit(check, row)
            : Breach(check, finding.Faults?.FirstOrDefault(fault => fault.Rows[row]).Reason, row);
        return new FailureExample(raw.FirstRow + row, raw.LineOf(row), value, Wording.Printable(message));
    }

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
            _ => $"expected {Literal.Example(type.Kind)}",
        };
    }

    private (string? Value, string Message) Damage(int row)
    {
        (string problem, string text) = raw.Damage(row);
        return (text, $"{problem}: {Wording.Quote(text)}");
    }

    private (string? Value, string Message) Misfit(PlannedCheck check, int row)
    {
        string? value = Written(check.Reads[0], row);
        ColumnType type = contract.Columns[check.Reads[0]].Type;
        return (value, check.Name == PlannedCheck.NotNull
            ? $"{check.Column} is null{(string.IsNullOrEmpty(value) ? "" : $" (written {Wording.Quote(value)})")}"
            : $"{check.Column} is {Wording.Quote(value ?? "")}, which {type} cannot hold: {TypeAdvice(type, value ?? "")}");
    }

    private (string? Value, string Message) Breach(PlannedCheck check, string? fault, int row)
    {
        int[] columns = [.. check.Reads.Take(MostColumnsShown)];
        string more = check.Reads.Length > columns.Length ? ", ..." : "";
        string? value = check.Rule!.Column is { } own && columns is [var only] && only == own
            ? Written(own, row)
            : string.Join(", ", columns.Select(column => $"{contract.Columns[column].Name}={Written(column, row) ?? "null"}")) + more;
        string said = string.Join(columns.Length == 2 ? " and " : ", ", columns.Select(column => $"{contract.Columns[column].Name} is {Shown(column, row)}")) + more;
        return (value, $"{(said.Length > 0 ? said : "this row")}, {(fault is null ? check.Rule.Form.Complaint : $"on which {check.Name} cannot be worked out: {fault}")}");
    }

    private string Shown(int column, int row) => Written(column, row) switch
    {
        null => "null",
        var text => contract.Columns[column].Type == ColumnType.String ? Wording.Quote(text) : Wording.Printable(text, 80),
    };

    private string? Written(int column, int row)
    {
        if (!written.TryGetValue(column, out Chunk? chunk))
        {
            written[column] = chunk = raw.AsWritten(binding.Sources[column], raw.Arena);
        }

        return chunk.TextAt(row);
    }
}
