using Xunit.Abstractions;

namespace TypedFrames.InterchangeTests;

public sealed class CorpusTests(ITestOutputHelper output)
{
    private static string PathOf(string relative) => Path.Combine(Repository.Corpus, "schemas", relative);

    [CorpusFact]
    public void Every_schema_imports_as_its_folder_s_format_and_survives_being_saved()
    {
        string[] files = [.. Directory.GetFiles(PathOf(""), "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) is ".json" or ".yaml" or ".yml" && !file.EndsWith("-data.yaml", StringComparison.Ordinal))];

        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            SchemaImport import = FrameInterchange.Import(file);

            output.WriteLine($"{Path.GetRelativePath(PathOf(""), file)}: {import.Contracts.Count} tables, {import.Notices.Count(notice => notice.Code == "not-carried-over")} not carried over");
            Assert.StartsWith(import.Format.ToString(), Path.GetRelativePath(PathOf(""), file).Replace("_", ""), StringComparison.OrdinalIgnoreCase);
            Assert.All(import.Contracts, contract => Assert.Equal(contract.ToYaml(), FrameContract.Parse(contract.ToYaml()).ToYaml()));
        }
    }

    [PeerFact(needsCorpus: true)]
    public async Task Verdicts_and_failing_rows_are_those_of_pandera_and_frictionless()
    {
        List<Question> questions =
        [
            .. Directory.GetFiles(PathOf("pandera"), "iris*.yml").Select(schema => new Question("pandera", schema, PathOf("pandera/iris.csv"))),
            new("frictionless", PathOf("frictionless/irve/schema-statique.json"), PathOf("frictionless/irve/exemple-valide-statique.csv")),
            .. Directory.GetFiles(PathOf("frictionless"), "datapackage.*", SearchOption.AllDirectories).SelectMany(package => FrameInterchange.Import(package).Contracts
                .Select(contract => new Question("frictionless", package, Path.Combine(Path.GetDirectoryName(package), "data", $"{contract.Name}.csv"), contract.Name))),
        ];

        foreach ((Question question, Verdict theirs) in questions.Zip(await Peers.AskAsync(questions)))
        {
            Verdict ours = Verdict.Of(FrameInterchange.Import(question.Schema, new() { Table = question.Name }).Contracts[0], question.Data);
            output.WriteLine($"{Path.GetFileName(question.Schema)} {Path.GetFileName(question.Data)}: ours {ours.Passed} {ours.Rows.Length}, theirs {theirs.Passed} {theirs.Rows.Length}");

            // A wholly empty row is skipped here, and is an error to frictionless.
            string[] lines = File.ReadAllLines(question.Data);
            long[] rows = [.. theirs.Rows.Where(row => lines[row + 1].Length > 0)];
            Assert.Equal((rows.Length < theirs.Rows.Length ? new Verdict(rows is [], rows) : theirs).ToString(), ours.ToString());
        }
    }

    [CorpusFact]
    public void The_flat_rules_of_dq_agent_find_the_faults_that_its_data_is_known_to_have()
    {
        ValidationReport report = FrameInterchange.Import(PathOf("dq_agent/dq.yaml")).Contracts[0].Validate(PathOf("dq_agent/orders.csv"));

        Assert.Equal([2, 5, 9], Verdict.Of(report).Rows);
        Assert.Equal(["amount", "city", "email"], report.Checks.Where(check => check is { Name: "null_rate", Passed: false }).Select(check => check.Column).Order());
    }

    [CorpusFact]
    public void A_record_scaffolded_from_each_table_compiles_without_a_warning_and_reads_it()
    {
        string[] tables = Directory.GetFiles(Path.Combine(Repository.Corpus, "tables"), "*.csv");
        FrameScaffold[] records = [.. tables.Select((table, at) => FrameScaffold.FromData(table, new() { Name = $"Table{at}" }))];

        var built = new Compiled([.. records.Select(record => record.Code)]);

        Assert.NotEmpty(tables);
        foreach ((string table, FrameScaffold record) in tables.Zip(records))
        {
            (Frame typed, Frame plain) = (built.Read(record.Name, table), Frame.Read(table));
            output.WriteLine($"{Path.GetFileName(table)}: {typed.RowCount} rows");
            Assert.Equal(plain.ColumnNames, typed.ColumnNames);
            Assert.Equal(Compiled.Cells(plain), Compiled.Cells(typed));
        }
    }

    [CorpusFact]
    public void A_record_scaffolded_from_each_imported_table_compiles_and_keeps_its_lock()
    {
        FrameContract[] contracts = [.. ((string[])["linkml/personinfo/personinfo.yaml", "odcs/full-example.odcs.yaml", "odcs/all-data-types.odcs.yaml", "frictionless/irve/schema-statique.json", "dq_agent/dq.yaml"])
            .SelectMany(file => FrameInterchange.Import(PathOf(file)).Contracts)];

        var built = new Compiled(
            [.. contracts.Select((contract, at) => FrameScaffold.FromContract(contract, new() { Name = $"Table{at}", Lock = $"{at}.yaml" }).Code)],
            [.. contracts.Select((contract, at) => ($"{at}.yaml", contract.ToYaml()))]);

        Assert.All(contracts.Index(), each => Assert.Equal(each.Item.Columns.Select(column => (column.Name, column.Type)), built.Contract($"Table{each.Index}").Columns.Select(column => (column.Name, column.Type))));
    }
}
