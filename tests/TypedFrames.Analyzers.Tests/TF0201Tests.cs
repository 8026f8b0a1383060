namespace TypedFrames.Analyzers.Tests;

public class TF0201Tests
{
    private const string Sale = """[FrameSchema(Sample = "data/sales.csv")] partial record Sale(int Id, double Amount, DateOnly Day, [OptionalColumn] int? Note);""";

    [Theory]
    [InlineData("id,amout,day\n1,2,3\n", "Amount", "it has no column 'Amount'. It has 'amout'.")]
    [InlineData("Sales of May\n\nid;day\r\n1;3\r\n", "Amount", "it has no column 'Amount'. Add it there, or mark it [OptionalColumn].")]
    [InlineData("id,amount,day\n1,\"a\nb 2\",3\n2,lots,3\n", "Amount", "on line 4, 'Amount' is 'lots', which is no float64. Correct the file or the type.")]
    [InlineData("id,amount,day\n1.5,2,3", "Id", "on line 2, 'Id' is '1.5', which is no int32. Correct the file or the type.")]
    [InlineData("id\tamount\tday\n1\t2\t\n", "Day", "on line 2, 'Day' is empty, and cannot be null. Correct the file or the type.")]
    [InlineData("id,amount,day\n1,NA,3\n", "Amount", "on line 2, 'Amount' is 'NA', which is read as null. Correct the file, or make the type nullable.")]
    public Task A_sample_that_cannot_fit_is_reported_on_its_column(string text, string column, string problem) => Analysis.Reports(
        "TF0201", Sale.Replace($" {column},", $" {{|#0:{column}|}},"), $"'data/sales.csv' cannot be the sample of 'Sale': {problem}", files: ("/app/data/sales.csv", text));

    [Theory]
    [InlineData("\uFEFFID, Amount ,DAY,extra\n007,\"1.234,5\",31.01.2024,x\n")]
    [InlineData("sep=;\nid;amount;day;note\n1.000;NaN;1 May 2024;none\n1,0;$5;2024-01-31;\n;;;\nSource: the till\n")]
    [InlineData("id,amount,day\n# a,remark,here\nid,amount,day\n1,2\n1,\"2\"x,y\n")]
    [InlineData("id^amount^day\n1^2^3\n")]
    [InlineData("i\0d\0")]
    [InlineData("id,am\uFFFDunt,day\n")]
    [InlineData("id,amount,day\n1,2,3\n,,\nSource: the till,,\n")]
    public Task What_some_reading_option_could_rescue_is_left_alone(string text) => Analysis.IsSilentOn(Sale, ("/app/data/sales.csv", text), ("/app/sales.csv", "other\n"));

    [Theory]
    [InlineData("name,name\n1,2\n", "int Name, int Name_2")]
    [InlineData(",a\n3,4\n", "int Column1, int A")]
    [InlineData("1,2\n3,4\n", "int Column1, int Column2")]
    public Task A_name_that_the_reader_makes_up_is_not_missing(string text, string columns) =>
        Analysis.IsSilentOn($"""[FrameSchema(Sample = "a.csv", ExtraColumns = ExtraColumns.Forbid)] partial record R({columns});""", ("/a.csv", text));

    [Theory]
    [InlineData("Sales\n\nok;day;units;price;on\nyes;Monday;1.234;1.234,50;31.01.2024\nno;Friday;1 234;0,5;1 Feb 2024\n")]
    [InlineData("ok\tday\tunits\tprice\ton\nY\tMonday\t1,23,456\t1'234.5\t1/31/24\n")]
    public Task What_the_reader_detects_is_left_alone(string text) =>
        Analysis.IsSilentOn("""[FrameSchema(Sample = "a.csv")] partial record R(bool Ok, DayOfWeek Day, int Units, decimal Price, DateOnly On);""", ("/a.csv", text));

    [Theory]
    [InlineData("Lost", "The names are 'Open', 'Paid'.")]
    [InlineData("Payd", "Did you mean 'Paid'?")]
    public Task A_name_that_an_enum_lacks_is_reported_with_those_it_has(string value, string advice) => Analysis.Reports(
        "TF0201",
        """enum State { Open, Paid } [FrameSchema(Sample = "a.csv")] partial record R(State {|#0:Now|});""",
        $"'a.csv' cannot be the sample of 'R': on line 2, 'Now' is '{value}', which its enum lacks. {advice}",
        files: ("/a.csv", $"Now\n{value}\n"));

    [Fact]
    public Task A_pointer_in_the_place_of_the_data_is_reported() => Analysis.Reports(
        "TF0201",
        """[FrameSchema({|#0:Sample = "a.csv"|})] partial record R(int X);""",
        "'a.csv' cannot be the sample of 'R': it is a Git LFS pointer, not the data. Run git lfs pull.",
        files: ("/a.csv", "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n"));

    [Fact]
    public Task A_sample_that_the_compiler_is_not_given_is_reported() => Analysis.Reports(
        "TF0201",
        """[FrameSchema({|#0:Sample = "a.csv"|})] partial record R(int X);""",
        """'a.csv' cannot be the sample of 'R': the file is not among the project's AdditionalFiles. Add <AdditionalFiles Include="a.csv" /> to the project.""",
        files: ("/app/data.csv", "X\n"));
}
