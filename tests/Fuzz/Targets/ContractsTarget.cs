using System.Text;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The input is a contract file. One that is accepted must be the same after it is written and read, and must be able to run.</summary>
internal static class ContractsTarget
{
    private static readonly string[] Cells = ["1", "-2.5", "abc", "2024-01-31", "true", "[1]", "{}", ""];

    public static void Run(byte[] input)
    {
        if (UnlessRefused(() => FrameContract.Parse(Encoding.UTF8.GetString(input))) is not { } contract)
        {
            return;
        }

        string written = contract.ToYaml();
        FrameContract again = FrameContract.Parse(written);
        RequireSame(written, again.ToYaml(), "The contract, written twice");
        RequireSame("", string.Join("; ", FrameContract.Diff(contract, again)), "The changes of a round trip");
        RequireSame(written, FrameContract.Parse(JsonOutput.Spell(ContractWriter.Write(contract))).ToYaml(), "The contract, by way of JSON");

        IEnumerable<string> header = contract.Columns.Select(column => $"\"{column.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        string table = string.Join('\n', Cells.Select(cell => contract.Columns.Select(_ => cell)).Prepend(header).Select(row => string.Join(',', row)));
        RequireSame(Verdict(contract, table), Verdict(again, table), "The failures after a round trip");
    }

    private static string? Verdict(FrameContract contract, string table) =>
        UnlessRefused(() => string.Join(' ', contract.Validate(Source(table), new() { MaxThreads = 1 }).Checks.Select(check => check.Failures)));
}
