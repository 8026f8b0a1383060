using System.Diagnostics;
using System.Text.Json.Nodes;
using TypedFrames.Repair.Detection;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames.Repair;

/// <summary>Turns what a detector has learned into steps.</summary>
internal static class LessonSteps
{
    public static IEnumerable<RepairStep> Of(Lesson lesson)
    {
        RepairStep Step(string name, string reason, params (string Key, JsonNode? Value)[] settings) => new(name, [lesson.Column], [.. settings, ("reason", reason)]);
        static JsonObject Suggestions(IEnumerable<KeyValuePair<string, Correction>> corrections) => Map(corrections.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Suggestion)));

        return lesson switch
        {
            ValueLesson values => values.ByValue.GroupBy(entry => entry.Value.Changes).Select(alike => alike.Key
                ? Step("replace", ReasonFor(values.Fault), ("values", Suggestions(alike)))
                : Step("flag", ReasonFor(values.Fault), ("values", List(alike.Select(entry => entry.Key))))),
            DependencyLesson dependency => dependency.ByKey.Where(entry => entry.Value.Changes).ToArray() is [_, ..] known
                ? [Step("lookup", $"the other rows with the same {dependency.Key} agree on another value", ("by", dependency.Key), ("values", Suggestions(known)))]
                : [],
            UnitLesson units => [Step("unit", units.Reason, ("to", units.Unit), ("decimalMark", $"{units.DecimalMark}"))],
            ScaleLesson scale => [Step("flag", scale.Reason, ("low", Real(scale.Low)), ("high", Real(scale.High)))],
            _ => throw new UnreachableException(),
        };
    }

    private static string ReasonFor(ValueFault fault) => fault switch
    {
        ValueFault.NullWord => "a word for a missing value",
        ValueFault.Spelling => "differs only in case or spacing from the usual spelling",
        ValueFault.Misspelling => "a misspelt, unaccented or abbreviated form of a commoner value",
        _ => "not like the rest of its column",
    };
}
