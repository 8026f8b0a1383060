using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Validation;

internal static class ReportJson
{
    public static string Write(ValidationReport report) => JsonOutput.Write("validation", report.Notices, json =>
    {
        json.WriteString("contract", report.Contract);
        json.WriteBoolean("passed", report.Passed);
        json.WriteBoolean("reduced", report.IsReduced);
        json.WriteNumber("rows", report.RowCount);
        json.WriteObjects("checks", report.Checks, check => Write(json, check));
    });

    private static void Write(Utf8JsonWriter json, CheckResult check)
    {
        json.WriteString("column", check.Column);
        json.WriteString("check", check.Name);
        json.WriteString("severity", Wording.CamelCase(check.Severity.ToString()));
        json.WriteNumber("tolerance", check.Tolerance);
        json.WriteBoolean("passed", check.Passed);
        json.WriteNumber("failures", check.Failures);
        json.WriteObjects("examples", check.Examples, example =>
        {
            json.WriteNumberOrNull("row", example.Row);
            json.WriteNumberOrNull("line", example.Line);
            json.WriteString("file", example.File);
            if (example.Key is { } key)
            {
                json.WriteStartObject("key");
                key.ToList().ForEach(part => json.WriteString(part.Key, part.Value));
                json.WriteEndObject();
            }

            json.WriteString("value", example.Value);
            json.WriteString("message", example.Message);
        });
    }
}
