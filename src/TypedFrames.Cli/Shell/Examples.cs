using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace TypedFrames.Cli;

/// <summary>The usual help, and then some examples of the command.</summary>
internal sealed class Examples : SynchronousCommandLineAction
{
    /// <summary>Each is shown for the command that it starts with.</summary>
    public static readonly string[] All =
    [
        "demo", "demo sandbox",
        "ui", "ui exports --port 8080 --no-open",
        "init january.csv february.csv --name orders", "init march.xlsx --name orders --sheet Data --write keepContract",
        "scan march.csv", "scan march.csv --name orders --report junit.xml --idempotency-key 2025-03",
        "checks list", "checks list --contract order.yaml --report dictionary.html",
        "checks add \"between: [0, 900]\" --column amount", "checks add \"expression: shipped >= placed\" --severity warning",
        "checks edit amount.between \"between: [0, 1200]\"", "checks edit amount.between --tolerance 0.01",
        "checks remove amount.between",
        "history", "history --name orders --last 5 --report history.html",
        "report --last", "report 20250401-093000 --report march.xlsx",
        "replay", "replay 20250401-093000 --input archive/march.csv",
        "resume", "resume 20250401-093000",
        "shadow march.csv --candidate stricter.yaml --fail-on-regression",
        "validate orders.csv --contract order.yaml", "validate orders.csv -c order.yaml --valid good.parquet --invalid bad.csv --report orders.html",
        "profile orders.csv", "profile \"exports/*.csv\" -o orders.profile.json --report orders.html",
        "columns orders.csv --head 1000",
        "learn january.csv february.csv -o order.yaml",
        "drift january.csv march.csv --ignore month --report drift.html",
        "gate january.csv march.csv --max-row-change 0.5",
        "score orders.csv --min-health 80",
        "detect orders.csv --cells suspect.csv",
        "repair orders.csv --dry-run", "repair orders.csv -o clean.csv --log changes.jsonl --report repairs.html",
        "undo clean.csv --log changes.jsonl -o orders.csv",
        "trace scored.csv --prediction predicted --label actual",
        "convert orders.xlsx orders.parquet",
        "compare old.csv new.parquet --key order_id --tolerance 0.005",
        "sample order.yaml --rows 1000 --seed 7 -o orders.csv", "sample order.yaml --break \"amount between\" -o bad.csv",
        "diff old.yaml new.yaml --for writers --report changes.md",
        "scaffold orders.csv -o Order.cs --name Order",
        "import datapackage.json -o order.yaml --strict",
        "export order.yaml --to pandera -o order.pandera.yaml",
        "sql order.yaml --engine postgresql --table orders",
        "check MyApp.sln --strict",
        "schema", "schema run", "schema validation --check result.json",
        "plugins --plugin MyChecks.dll",
        "completion bash",
    ];

    private static readonly string[] ToStartWith = ["demo", "init january.csv", "scan february.csv", "report --last", "ui"];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        string[] examples = Array.ConvertAll(command.Parents.Any() ? All : ToStartWith, example => $"typedframes {example}");
        parseResult.InvocationConfiguration.Output.WriteLine(string.Join(
            Environment.NewLine, ["Examples:", .. examples.Where(example => $"{example} ".StartsWith($"{Tool.PathOf(command)} ", StringComparison.Ordinal)).Select(example => $"  {example}")]));
        return exitCode;
    }
}
