using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class JsonTests
{
    [Theory]
    [InlineData("{'a':1}\n{'b':'x','a':2.5}\n\n{}", "{'a':1.0,'b':null}\n{'a':2.5,'b':'x'}\n{'a':null,'b':null}\n", "float64", false)]
    [InlineData("[\n {'a': 1},\n {'a': null}\n]", "{'a':1}\n{'a':null}\n", "int64", false)]
    [InlineData("{'a':[1,null]}\n{'a':[]}", "{'a':[1,null]}\n{'a':[]}\n", "list", false)]
    [InlineData("{'a':{'x':1}}\n{'a':{'y':['}']}}", "{'a':{'x':1,'y':null}}\n{'a':{'x':null,'y':['}']}}\n", "struct", false)]
    [InlineData("{'a':'007'}\n{'a':'NA'}\n{'a':''}", "{'a':'007'}\n{'a':'NA'}\n{'a':''}\n", "string", false)]
    [InlineData("{'a':1}\n{'a':'x'}\n{'a':[true]}", "{'a':'1'}\n{'a':'x'}\n{'a':'[true]'}\n", "string", true)]
    [InlineData("{'a':0.5}\n{'a':9007199254740993}", "{'a':'0.5'}\n{'a':'9007199254740993'}\n", "string", true)]
    public void Keys_become_columns_whose_types_hold_every_value(string json, string lines, string type, bool isNoticed)
    {
        foreach (int blockBytes in new[] { 1, 7, 1000 })
        {
            List<FrameNotice> notices = [];

            Frame frame = Frame.Read(Csv(json.Replace('\'', '"'), new() { BlockBytes = blockBytes, OnNotice = notices.Add }));

            Assert.Equal(lines.Replace('\'', '"'), frame.Written(FrameFormat.JsonLines));
            Assert.StartsWith(type, frame["a"].Type.ToString());
            Assert.Equal(isNoticed, notices.Count > 0);
        }
    }

    [Theory]
    [InlineData("{'a':1}\n{'a':}\n{'a':3}", "line 2")]
    [InlineData("{'a':1}\n{'a':2", "line 2")]
    [InlineData("[{'a':1},\n{'a':2}", "")]
    [InlineData("[[1,2],[3,4]]", "line 1")]
    [InlineData("[1,2]", "line 1")]
    [InlineData("{'a':1}\n\n7\n", "line 3")]
    [InlineData("{'a':1}\n{'a':1,'a':2}\n", "line 2")]
    public void Broken_json_is_refused_with_its_line(string json, string said)
    {
        FrameException error = Assert.Throws<FrameException>(() => Frame.Read(Csv(json.Replace('\'', '"'))));

        Assert.Equal("broken-json", error.Code);
        Assert.Contains(said, error.Message);
    }

    [Fact]
    public void A_contract_reports_each_failure_with_its_line()
    {
        ValidationReport report = Contract("columns: { a: { type: int32 } }").Validate(Csv("{\"a\":1}\n\n{\"a\":1.5}\n{\"b\":2}\n{\"a\":\n{\"a\":\"7\"}\n"));

        Assert.Equal([("fields", 5L), ("type", 3L), ("notNull", 4L)], report.Checks.SelectMany(check => check.Examples.Select(example => (check.Name, example.Line.Value))));
    }

    [Fact]
    public void Nesting_over_the_limit_names_the_limit()
    {
        string json = $"{{\"a\":{new string('[', 100)}{new string(']', 100)}}}";

        Assert.Contains("MaxDepth", Assert.Throws<FrameException>(() => Frame.Read(Csv(json))).Message);
        Assert.Equal(json + "\n", Frame.Read(Csv(json, new() { MaxDepth = 128 })).Written(FrameFormat.JsonLines));
    }
}
