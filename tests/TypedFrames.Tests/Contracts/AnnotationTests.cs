using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Contracts;

[FrameSchema]
public partial record Annotated
{
    [Key, Column("shop id")] public int Shop { get; init; }
    [Key] public int Line { get; init; }
    [Required] public string? Name { get; init; }
    [Required(AllowEmptyStrings = true), StringLength(3, MinimumLength = 2)] public string? Code { get; init; }
    [MinLength(1), MaxLength(2)] public int[]? Items { get; init; }
    [Range(0, 10)] public double? Rounded { get; init; }
    [Range(0.5, double.PositiveInfinity, MinimumIsExclusive = true)] public double? Real { get; init; }
    [Range(typeof(decimal), "0.1", "2", ParseLimitsInInvariantCulture = true)] public decimal? Money { get; init; }
    [RegularExpression("(?!1)[a1]|[a1]+@")] public string? Pattern { get; init; }
    [EmailAddress] public string? Mail { get; init; }
    [Url] public string? Site { get; init; }
    [Phone] public string? Phone { get; init; }
    [AllowedValues("a", "1")] public string? Kind { get; init; }
    [AllowedValues(1, null), DeniedValues(2)] public int? Level { get; init; }
}

public class AnnotationTests
{
    [Fact]
    public void Data_annotations_fail_the_rows_that_their_own_validator_fails_also_from_a_file()
    {
        var random = new Random(1);
        string Words() => random.Next(6) == 0 ? null : random.Pick("", "", "HTTP://", "ftp:/") + random.Text(3, "a", "1", "1", "@", " ", "😀", "\n", "+", "x");
        double? Number() => random.Pick<double?>(null, -0.5, -0.6, 0.5, 10.4, 10.5, 10.6, 3);
        Annotated[] rows = [.. Enumerable.Range(0, 3_000).Select(line => new Annotated
        {
            Line = line,
            Name = Words(),
            Code = Words(),
            Items = random.Pick(null, new int[random.Next(4)]),
            Rounded = Number(),
            Real = Number(),
            Money = (decimal?)Number() / 5,
            Pattern = Words(),
            Mail = Words(),
            Site = Words(),
            Phone = Words(),
            Kind = Words(),
            Level = random.Pick<int?>(null, 1, 2, 3),
        })];
        string[] expected = [.. from property in typeof(Annotated).GetProperties()
                                from attribute in property.GetCustomAttributes(typeof(ValidationAttribute), false).Cast<ValidationAttribute>()
                                let failing = Enumerable.Range(0, rows.Length).Where(row => !attribute.IsValid(property.GetValue(rows[row])))
                                select $"{property.Name} {char.ToLowerInvariant(attribute.GetType().Name[0])}{attribute.GetType().Name[1..^9]}: {string.Join(' ', failing)}"];

        foreach (FrameContract contract in new[] { FrameContract.Of<Annotated>(), FrameContract.Parse(FrameContract.Of<Annotated>().ToYaml()) })
        {
            AssertSame(expected, contract.Validate(Frame.From(rows), new FrameValidationOptions { MaxExamples = int.MaxValue }).Failures());
        }
    }

    [Fact]
    public void Several_keys_make_one_under_their_columns_names() => Assert.Equal(
        ["rowKey: 2"], FrameContract.Of<Annotated>().Pick("shop id", "Line").Validate(Csv("shop id,Line\n1,1\n1,2\n1,1\n")).Failures());
}
