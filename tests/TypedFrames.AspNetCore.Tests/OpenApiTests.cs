using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace TypedFrames.AspNetCoreTests;

public class OpenApiTests(Site site) : IClassFixture<Site>
{
    private const string Sound = """{"Price":1.5,"Class":1,"Mode":"Rail","Labels":["a"],"Depot":{"Zip":"12345","Floor":3},"Delay":0,"Day":"2024-01-31","Seats":2}""";

    [Theory, InlineData("/minimal/echo"), InlineData("/mvc/Echo")]
    public async Task An_operation_lists_its_formats_its_rows_and_its_refusals(string path)
    {
        JsonNode document = await DocumentAsync(), operation = document["paths"][path]["post"], taken = operation["requestBody"]["content"], given = operation["responses"]["200"]["content"];

        Assert.Superset(new HashSet<string> { "application/json", "text/csv", ArrowStream, "multipart/form-data" }, Keys(taken).ToHashSet());
        Assert.Equal(Keys(taken).Except(["application/octet-stream", "multipart/form-data"]), Keys(given));
        Assert.Equal("binary", (string)taken["multipart/form-data"]["schema"]["properties"]["orders"]["format"]);
        Assert.Equal(["200", "400", "413", "415", "422"], Keys(operation["responses"]));
        Assert.True((bool)operation["requestBody"]["required"]);
        Assert.All([taken, given], content =>
        {
            JsonNode row = Resolved(document, content["application/json"]["schema"])["items"];
            Assert.Equal(["order_id", "amount", "status", "note"], Keys(row["properties"]));
            Assert.Equal("""["order_id","amount","status"]""", row["required"].ToJsonString());
            Assert.Equal(10_000, (int)row["properties"]["amount"]["maximum"]);
        });
    }

    [Fact]
    public async Task Optional_narrowed_nested_and_computed_frames_are_described_as_such()
    {
        JsonNode document = await DocumentAsync();
        JsonNode Operation(string path) => document["paths"][path]["post"];

        Assert.All(["/minimal/optional", "/mvc/Optional"], path => Assert.Null(Operation(path)["requestBody"]["required"]));
        Assert.Equal(["text/csv"], Keys(Operation("/mvc/OnlyCsv")["responses"]["200"]["content"]));
        Assert.Equal(["application/json"], Keys(Operation("/unfitted")["requestBody"]["content"]));
        Assert.Equal(["Twice"], Keys(Resolved(document, Operation("/minimal/doubled")["responses"]["200"]["content"]["application/json"]["schema"])["items"]["properties"]));
        Assert.Equal("Order", (string)Resolved(document, document["components"]["schemas"]["Envelope"]["properties"]["orders"])["items"]["title"]);
        Assert.Null(Operation("/mvc/Open")["parameters"]);
        Assert.Equal(["orders"], Keys(Operation("/mvc/Open")["requestBody"]["content"]["multipart/form-data"]["schema"]["properties"]));
    }

    [Theory]
    [InlineData("Price", "4.99", true), InlineData("Price", "5", false), InlineData("Price", "0", false), InlineData("Price", "null", false)]
    [InlineData("Class", "null", true), InlineData("Class", "3", false), InlineData("Class", "1.5", false)]
    [InlineData("Mode", "null", true), InlineData("Mode", "\"Sea\"", false)]
    [InlineData("Labels", "[]", false), InlineData("Labels", "[\"abc\",\"d\"]", true), InlineData("Labels", "[\"abcd\"]", false), InlineData("Labels", "[null]", false)]
    [InlineData("Depot", "null", true), InlineData("Depot", "{\"Zip\":\"12345\"}", true), InlineData("Depot", "{\"Zip\":\"123456\"}", false), InlineData("Depot", "{\"Zip\":\"12345\",\"Floor\":100}", false)]
    [InlineData("Delay", "-1", true), InlineData("Day", "\"2024-02-30\"", false), InlineData("Seats", "null", true)]
    public async Task A_json_schema_validator_agrees_with_the_server(string column, string value, bool isValid)
    {
        JsonNode row = JsonNode.Parse(Sound);
        row[column] = JsonNode.Parse(value);

        Assert.Equal((isValid, isValid), await VerdictsAsync($"[{row.ToJsonString()}]"));
    }

    [Theory, InlineData(0, false), InlineData(3, true), InlineData(4, false)]
    public async Task They_agree_on_the_number_of_rows(int rows, bool isValid) => Assert.Equal((isValid, isValid), await VerdictsAsync($"[{string.Join(',', Enumerable.Repeat(Sound, rows))}]"));

    [Fact]
    public async Task A_refusal_fits_its_published_schema()
    {
        JsonNode document = await DocumentAsync(), problem = await site.PostAsync("minimal/totals", Body(Csv + "3,-1,Paid,\n")).ProblemAsync(422, "validation-failed");
        JsonNode schema = Resolved(document, document["paths"]["/minimal/totals"]["post"]["responses"]["422"]["content"]["application/problem+json"]["schema"]);

        Assert.True(Fits(problem.ToJsonString(), schema));
        Assert.Equal(Keys(schema["properties"]["checks"]["items"]["properties"]), Keys(problem["checks"][0]));
        Assert.Equal(Keys(schema["properties"]["checks"]["items"]["properties"]["examples"]["items"]["properties"]), Keys(problem["checks"][0]["examples"][0]));
    }

    private static IEnumerable<string> Keys(JsonNode node) => node.AsObject().Select(member => member.Key);

    private static JsonNode Resolved(JsonNode document, JsonNode schema) => (string)schema["$ref"] is { } target ? document["components"]["schemas"][target.Split('/')[^1]] : schema;

    private static bool Fits(string json, JsonNode schema) =>
        JsonSchema.FromText(schema.ToJsonString(), new BuildOptions { Dialect = Dialect.Draft202012 }).Evaluate(JsonElement.Parse(json), new EvaluationOptions { RequireFormatValidation = true }).IsValid;

    private async Task<JsonNode> DocumentAsync() => JsonNode.Parse(await site.Client.GetAsync("openapi/v1.json").TextAsync());

    private async Task<(bool Schema, bool Server)> VerdictsAsync(string json)
    {
        JsonNode document = await DocumentAsync();
        using HttpResponseMessage response = await site.PostAsync("minimal/journeys", Body(json, "application/json"));
        return (Fits(json, Resolved(document, document["paths"]["/minimal/journeys"]["post"]["requestBody"]["content"]["application/json"]["schema"])), response.IsSuccessStatusCode);
    }
}
