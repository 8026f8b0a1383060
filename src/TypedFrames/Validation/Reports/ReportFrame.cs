using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Validation;

internal static class ReportFrame
{
    private static readonly Field[] Fields =
    [
        new("column", ColumnType.String), new("check", ColumnType.String, IsNullable: false), new("severity", ColumnType.String, IsNullable: false),
        new("row", ColumnType.Int64), new("line", ColumnType.Int64), new("value", ColumnType.String), new("message", ColumnType.String, IsNullable: false),
    ];

    public static Frame Of(ValidationReport report) => new(Fields, report.Checks
        .SelectMany(check => check.Examples.Select(example => (Check: check, Example: example)))
        .Chunk(ChunkLayout.MorselRows)
        .Select(failures =>
        {
            Chunk Texts(Converter<(CheckResult Check, FailureExample Example), string?> text) => TextChunk.Of(Array.ConvertAll(failures, text));
            Chunk Numbers(Func<FailureExample, long?> number) => ColumnMappings.Of<long?>(ColumnType.Int64).Write(Array.ConvertAll(failures, failure => number(failure.Example)));
            return new Batch(failures.Length,
            [
                Texts(failure => failure.Check.Column), Texts(failure => failure.Check.Name), Texts(failure => Wording.CamelCase(failure.Check.Severity.ToString())),
                Numbers(example => example.Row), Numbers(example => example.Line), Texts(failure => failure.Example.Value), Texts(failure => failure.Example.Message),
            ]);
        }));
}
