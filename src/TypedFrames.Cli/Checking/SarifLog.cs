using System.Text;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Writes findings as SARIF 2.1.0, which code-scanning services read.</summary>
internal static class SarifLog
{
    public static void Save(string path, Finding[] findings)
    {
        var log = new JsonObject
        {
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(new JsonObject
            {
                ["tool"] = new JsonObject
                {
                    ["driver"] = new JsonObject { ["name"] = nameof(TypedFrames), ["rules"] = new JsonArray([.. findings.DistinctBy(finding => finding.Id).Select(Rule)]) },
                },
                ["columnKind"] = "utf16CodeUnits",
                ["results"] = new JsonArray([.. findings.Select(Result)]),
            }),
        };
        try
        {
            using var file = new AtomicFile(path, isAsync: false);
            file.Stream.Write(Encoding.UTF8.GetBytes(JsonOutput.Spell(log)));
            file.Commit();
        }
        catch (Exception error) when (FileErrors.Covers(error) || error is ArgumentException)
        {
            throw FileErrors.Writing(path, error);
        }
    }

    private static JsonObject Rule(Finding finding)
    {
        var rule = new JsonObject { ["id"] = finding.Id, ["shortDescription"] = new JsonObject { ["text"] = RuleTitles.Of(finding.Id) } };
        if (finding.HelpLink?.StartsWith("http", StringComparison.Ordinal) == true)
        {
            rule["helpUri"] = finding.HelpLink;
        }

        return rule;
    }

    // In a message, braces would mark a placeholder and brackets a link.
    private static JsonObject Result(Finding finding) => new()
    {
        ["ruleId"] = finding.Id,
        ["level"] = finding.Severity,
        ["message"] = new JsonObject { ["text"] = finding.Message.Replace("{", "{{").Replace("}", "}}").Replace("](", @"\](") },
        ["locations"] = new JsonArray(new JsonObject
        {
            ["physicalLocation"] = new JsonObject
            {
                ["artifactLocation"] = new JsonObject { ["uri"] = Address(finding.File) },
                ["region"] = new JsonObject { ["startLine"] = finding.Line, ["startColumn"] = finding.Column, ["endLine"] = finding.EndLine, ["endColumn"] = finding.EndColumn },
            },
        }),
    };

    private static string Address(string file) => string.Join('/', file.Split(Path.DirectorySeparatorChar).Select(part => part is [_, ':'] ? part : Uri.EscapeDataString(part))) is var escaped && Path.IsPathRooted(file)
        ? "file:///" + escaped.TrimStart('/')
        : escaped;
}
