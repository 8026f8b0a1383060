using System.Text.Json;

namespace TypedFrames.InterchangeTests;

public sealed class ImportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [PeerFact]
    public async Task A_pattern_takes_the_values_that_it_takes_in_Python()
    {
        string[] patterns = ["a", "^a$", "a|b$", "^a|b", @"(?P<n>a)b\Z", "(?i)AB", "a{,2}b", "[+-[]", @"\d+$", @"(?a)\d", @"a\$", "(?s)a.b", "(?m)^b$", "(?x) a b # both", "(a|b)c?$", "[]a]", "", @"\bb"];
        string[] values = ["a", "b", "ab", "ba", "aab", "aaab", "a\n", "a\nb", "[", "12", "٣", "x1", "a$", "AB", "bc", "]", " b"];
        Frame frame = Frame.From(values.Select(value => new { value }));
        (Question, Verdict) Case(string pattern, string check, string method) => (
            new Question("pattern", pattern, JsonSerializer.Serialize(values), method),
            Verdict.Of(Parse($$"""{ columns: { value: { dtype: str, checks: { {{check}}: {{JsonSerializer.Serialize(pattern)}} } } } }"""), frame));

        await Peers.AssertAgreeAsync([.. patterns.SelectMany(pattern => new[] { Case(pattern, "str_matches", "match"), Case(pattern, "str_contains", "search") })]);
    }

    [PeerFact]
    public async Task Imported_rules_fail_the_rows_that_their_own_tools_fail()
    {
        (Question, Verdict) Case(string tool, string schema, string data)
        {
            string stem = Guid.NewGuid().ToString("N");
            var question = new Question(tool, scratch.Write(stem + (tool == "jsonschema" ? ".json" : ".yaml"), schema), scratch.Write(stem + (tool == "jsonschema" ? ".jsonl" : ".csv"), data));
            return (question, Verdict.Of(FrameInterchange.Import(question.Schema, new() { Strict = true }).Contracts[0], question.Data));
        }

        await Peers.AssertAgreeAsync([
            Case("pandera", """
                schema_type: dataframe
                coerce: true
                columns:
                  n: { dtype: int64, checks: { in_range: { min_value: 0.5, max_value: 9.0, include_min: true, include_max: false }, notin: [5.0] } }
                  x: { dtype: float64, nullable: true, greater_than: 0, less_than: { value: 2, raise_warning: true } }
                  s_.: { dtype: str, regex: true, checks: [{ min_value: 2, max_value: null, options: { check_name: str_length } }, { value: a, options: { check_name: str_matches } }] }
                  at: { dtype: 'datetime64[ns]', checks: { less_than_or_equal_to: '2021-01-01 00:00:00' } }
                """, "n,x,s_1,s_22,at\n1,NaN,ab,ab,2021-01-01\n0,1,ab,ab,2020-01-01\n9,1,ab,ab,2020-01-01\n5,1,ab,ab,2020-01-01\n1,0,ab,ab,2020-01-01\n1,3,ab,ab,2020-01-01\n1,1,a,ab,2020-01-01\n1,1,ab,ba,2020-01-01\n1,1,ab,ab,2021-01-02\n"),
            Case("frictionless", """
                missingValues: ['', '-']
                primaryKey: id
                fields:
                  - { name: id, type: integer }
                  - { name: day, type: date, format: '%d/%m/%Y', constraints: { minimum: 02/03/2020 } }
                  - { name: sum, type: number, decimalChar: ',', groupChar: '.', constraints: { maximum: 1500 } }
                  - { name: ok, type: boolean, trueValues: [J], falseValues: [N] }
                  - { name: code, type: string, constraints: { pattern: 'a|b', required: true } }
                  - { name: at, type: geopoint }
                  - { name: month, type: yearmonth, constraints: { minimum: '2020-02' } }
                """, """
                id,day,sum,ok,code,at,month
                1,2/3/2020,"1.499,5",J,ax,"180, -90",2020-02
                1,-,-,-,b,,
                3,01/03/2020,,,b,,
                4,2020-05-05,,,b,,
                5,,"1.500,5",,b,,
                6,,,true,b,,
                7,,,,bx,,
                8,,,,-,,
                9,,,,b,"180.1,0",
                10,,,,b,,2020-13
                11,,,,b,,2020-01
                ,,,,b,,
                """),
            Case("jsonschema", """
                { "$defs": { "code": { "type": "string", "pattern": "[0-9]{2}$" } }, "type": "object", "required": ["n", "tags"], "dependentRequired": { "code": ["home"] },
                  "properties": { "n": { "type": "integer", "exclusiveMinimum": 0, "multipleOf": 2 }, "code": { "anyOf": [{ "$ref": "#/$defs/code" }, { "type": "null" }] },
                    "tags": { "type": "array", "uniqueItems": true, "items": { "type": "string", "enum": ["a", "b"] } },
                    "home": { "type": "object", "required": ["zip"], "properties": { "zip": { "type": "string", "maxLength": 2 } } } } }
                """, """
                {"n":2,"tags":[],"code":"x12","home":{"zip":"ab"}}
                {"n":0,"tags":[]}
                {"n":3,"tags":[]}
                {"n":2}
                {"n":2,"tags":["a","a"]}
                {"n":2,"tags":["c"]}
                {"n":2,"tags":[null]}
                {"n":2,"tags":[],"code":"12x","home":{"zip":"ab"}}
                {"n":2,"tags":[],"code":"12"}
                {"n":2,"tags":[],"home":{"zip":"abc"}}
                {"n":2,"tags":[],"home":{}}
                {"n":4,"tags":["b"]}
                """),
        ]);
    }

    [Theory]
    [InlineData("{ expectations: [{ type: expect_column_values_to_be_between, kwargs: { column: a, min_value: 1, strict_min: true, max_value: 3, strict_max: false } }] }", "a\n1\n2\n3\n4", "failed [0 3]")]
    [InlineData("{ expectations: [{ expectation_type: expect_column_values_to_match_regex, kwargs: { column: a, regex: b, mostly: 0.5 } }] }", "a\nabc\nx", "passed [1]")]
    [InlineData("{ expectations: [{ type: expect_column_values_to_not_match_regex_list, kwargs: { column: a, regex_list: [b, ^x] } }] }", "a\nabc\nx\nax", "failed [0 1]")]
    [InlineData("{ expectations: [{ type: expect_column_pair_values_a_to_be_greater_than_b, kwargs: { column_A: a, column_B: b } }] }", "a,b\n10,9\n2,2", "failed [1]")]
    [InlineData("{ expectations: [{ type: expect_column_values_to_be_increasing, kwargs: { column: a, strictly: true } }] }", "a\n9\n10\n10", "failed [2]")]
    [InlineData("{ expectations: [{ type: expect_column_values_to_match_strftime_format, kwargs: { column: a, strftime_format: '%Y%m%d' } }] }", "a\n20240131\n20241301", "failed [1]")]
    [InlineData("{ dataset: { primary_key: [a] }, columns: { b: { type: float, checks: [{ range: { min: 0 } }], required: true } } }", "a,b\n1,1\n1,\n,1\n2,-1", "failed [1 2 3]")]
    [InlineData("{ columns: { a: { type: string, checks: [{ string_noise: { contains: ['*'], regex: ['^x'], ignore_case: true } }] } } }", "a\nok\na*\n X", "failed [1 2]")]
    [InlineData("{ kind: DataContract, schema: [{ name: t, properties: [{ name: a, physicalName: b, logicalType: integer, quality: [{ metric: nullValues, mustBeLessThan: 50, unit: percent }] }] }] }", "b,c\n1,1\n,1", "failed [1]")]
    [InlineData("{ kind: DataContract, schema: [{ name: t, properties: [{ name: a, logicalType: date, logicalTypeOptions: { format: dd.MM.yyyy, exclusiveMinimum: 2020-01-01 } }] }] }", "a\n01.01.2020\n02.01.2020", "failed [0]")]
    [InlineData("{ base: &b { dtype: int, nullable: yes }, columns: { a: { <<: *b, checks: { ge: 1_000 } } } }", "a,b\n999,1\n,1\n1000,1", "failed [0]")]
    [InlineData("{ columns: { a: { dtype: int, checks: { in_range: { min_value: 0, max_value: .inf } } } } }", "a\n-1\n1", "failed [0]")]
    public void A_rule_keeps_its_tool_s_meaning(string schema, string data, string verdict) =>
        Assert.Equal(verdict, Verdict.Of(FrameInterchange.Parse(schema).Contracts[0], scratch.Write("data.csv", data)).ToString());

    [Fact]
    public void LinkML_slots_come_from_parents_mixins_imports_and_usage()
    {
        scratch.Write("base.yaml", "{ classes: { Thing: { abstract: true, slots: [id, age] } }, slots: { id: { identifier: true }, age: { range: Years } }, types: { Years: { typeof: integer, minimum_value: 0 } } }");
        string schema = scratch.Write("people.yaml", """
            imports: [linkml:types, base]
            enums: { Mood: { permissible_values: { glad: , 'NO': } } }
            classes:
              Moody: { mixin: true, attributes: { moods: { range: Mood, multivalued: true } } }
              Home: { attributes: { zip code: { pattern: '^\d+$', required: true } } }
              Person:
                is_a: Thing
                mixins: [Moody]
                slot_usage: { age: { maximum_value: 120 } }
                attributes: { friend: { range: Person }, homes: { range: Home, multivalued: true } }
                rules: [{ preconditions: { slot_conditions: { age: { maximum_value: 5 } } }, postconditions: { slot_conditions: { friend: { required: true } } } }]
            """);
        string data = scratch.Write("people.jsonl", """
            {"id":"a","age":120,"moods":["NO"],"friend":"b","homes":[{"zip_code":"1"}]}
            {"id":"a"}
            {"id":"c","age":-1,"friend":"a"}
            {"id":"d","age":121}
            {"id":"e","moods":["sad"]}
            {"id":"f","homes":[{"zip_code":"x"}]}
            {"id":"g","age":5}
            {"id":"h"}
            """);

        SchemaImport import = FrameInterchange.Import(schema, new() { Strict = true });

        Assert.Equal(["Home", "Person"], import.Contracts.Select(contract => contract.Name));
        Assert.Equal([1, 2, 3, 4, 5, 6], Verdict.Of(import.Contracts[1], data).Rows);
    }

    [Theory]
    [InlineData("{ columns: { a: { dtype: str, checks: { str_matches: '(?=a)b' } } } }", "lookahead")]
    [InlineData("{ columns: { a: { dtype: int, checks: { is_prime: true } } } }", "'is_prime'")]
    [InlineData("{ fields: [{ name: a, type: string, constraints: { minimun: 1 } }] }", "'minimun'")]
    [InlineData("{ fields: [{ name: a, type: geojson }] }", "'geojson'")]
    [InlineData("{ properties: { a: { type: string } }, if: { required: [a] } }", "'if'")]
    [InlineData("{ properties: { a: { $ref: '#' } } }", "holds itself")]
    [InlineData("{ properties: { a: { $ref: other.json } } }", "not followed")]
    [InlineData("{ kind: DataContract, schema: [{ name: t, properties: [{ name: a }], quality: [{ type: sql, query: q, mustBe: 0 }] }] }", "'sql'")]
    [InlineData("{ expectations: [{ type: expect_column_values_to_be_unique, kwargs: { column: a, row_condition: b } }] }", "row condition")]
    [InlineData("{ classes: { A: { attributes: { a: { equals_expression: b } } } } }", "'equals_expression'")]
    public void What_cannot_be_carried_over_is_listed_with_its_line_and_is_an_error_when_strict(string schema, string said)
    {
        string listed = Assert.Single(FrameInterchange.Parse(schema).Notices, notice => notice.Code == "not-carried-over").Message;

        Assert.Contains(said, listed);
        Assert.Contains("line 1", listed);
        Assert.Contains(listed, Assert.Throws<FrameException>(() => Parse(schema)).Message);
    }

    [Theory]
    [InlineData("", "empty-file", "empty")]
    [InlineData("a,b\n1,2", "unsupported-format", "scaffold")]
    [InlineData("{ fields: [", "bad-schema", "not valid YAML or JSON")]
    [InlineData("{ fields: [{ type: string }] }", "bad-schema", "'name' is missing")]
    [InlineData("{ fields: [{ name: a }, { name: a }] }", "bad-schema", "a second column")]
    [InlineData("{ resources: [{ name: a, schema: ../s.json }] }", "bad-schema", "Nothing is downloaded")]
    [InlineData("{ apiVersion: v2.2.0 }", "bad-schema", "version 3")]
    [InlineData("{ classes: { A: { is_a: Bee }, Be: {} } }", "bad-schema", "Did you mean 'Be'?")]
    [InlineData("{ formatVersion: 1, columns: {} }", "bad-schema", "already")]
    public void A_bad_schema_is_refused_with_its_cause(string schema, string code, string said)
    {
        FrameException error = Assert.Throws<FrameException>(() => Parse(schema));

        Assert.Equal(code, error.Code);
        Assert.Contains(said, error.Message);
    }

    private static FrameContract Parse(string schema) => FrameInterchange.Parse(schema, new() { Strict = true }).Contracts[0];
}
