using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class SchemaCommand
{
    private const int MostProblemsShown = 50;

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string?>("kind") { Description = "An output's kind, such as validation or run. With none, the kinds are listed.", HelpName = "kind", Arity = ArgumentArity.ZeroOrOne };
        kind.CompletionSources.Add(_ => OutputSchemas.Kinds);
        var check = new Option<string?>("--check") { Description = "Check this JSON file against the schema, which is that of its own kind unless one is given.", HelpName = "file" };
        var command = new Command("schema", "Print the JSON Schema of an output or a stored file, or check a file against it.") { kind, check };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(check) is { } path)
            {
                return Check(parsed.GetValue(kind), path, terminal);
            }

            if (parsed.GetValue(kind) is { } wanted)
            {
                terminal.PrintCode(null, JsonOutput.Spell(OutputSchemas.Of(wanted)));
                return ExitCodes.Passed;
            }

            var table = new Grid("Kinds", ["Kind", "What it is"], Array.ConvertAll(OutputSchemas.Kinds, each => (Entry[])[each, OutputSchemas.About(each)]));
            terminal.Print("schemas", [], [], json => json.WriteStrings("kinds", OutputSchemas.Kinds), () => [new Section("Schemas", $"There are {table.Rows.Length} kinds.") { Tables = [table] }], table);
            return ExitCodes.Passed;
        });
        return command;
    }

    private static int Check(string? kind, string path, Terminal terminal)
    {
        JsonObject? schema = kind is null ? null : OutputSchemas.Of(kind);
        using JsonDocument document = Parse(path);
        kind ??= document.RootElement.ValueKind == JsonValueKind.Object && document.RootElement.TryGetProperty("kind", out JsonElement own) ? $"{own}"
            : throw new FrameException(ErrorCodes.Usage, $"{path}: it does not say its kind.", "Give one; 'typedframes schema' lists them.");
        (string Path, string Message)[] problems = OutputSchemas.Check(schema ?? OutputSchemas.Of(kind), document.RootElement);
        string verdict = problems.Length == 0 ? $"{path} fits the schema of {kind}" : $"{path} does not fit the schema of {kind}, in {Wording.Count(problems.Length, "place")}";
        string[] lines = [.. problems.Take(MostProblemsShown).Select(problem => $"{problem.Path}: {problem.Message}")];
        terminal.Print("schemaCheck", [$"{(problems.Length == 0 ? "VALID" : "INVALID")}: {verdict}", .. lines], [], json =>
        {
            json.WriteString("schema", kind);
            json.WriteBoolean("valid", problems.Length == 0);
            json.WriteObjects("problems", problems, problem =>
            {
                json.WriteString("path", problem.Path);
                json.WriteString("message", problem.Message);
            });
        }, () => [ReportOutput.Plain([verdict + ".", .. lines]) with { Tone = problems.Length == 0 ? Tone.Passed : Tone.Failed }]);
        return problems.Length == 0 ? ExitCodes.Passed : ExitCodes.DataFailed;
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            return JsonDocument.Parse(Job.Run(null, job => TextFile.ReadAsync(path, "JSON", megabytes: 512, job), CancellationToken.None));
        }
        catch (JsonException error)
        {
            throw new FrameException(ErrorCodes.BrokenJson, $"{path}, line {error.LineNumber + 1}: this is not valid JSON.", "Give a file that holds one JSON object, as --json prints.", error);
        }
    }
}
