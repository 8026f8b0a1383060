using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>The sections that judge a profile: its score, and its gates.</summary>
internal static class HealthSection
{
    /// <param name="score">The score.</param>
    /// <param name="least">The least that passes, if it is judged.</param>
    public static Section Of(HealthScore score, double? least = null)
    {
        string value = Phrases.Score(score.Value), demand = least is null ? "" : $" It must be at least {Phrases.Score(least.Value)}.";
        return new Section("Health", $"The health score is {value} of 100, which is {Phrases.Lower(score.Band)}.{demand}", least is null ? Tone.Neutral : score.Value < least ? Tone.Failed : Tone.Passed)
        {
            Figures = [new("Health score", value)],
            Tables = [new("What makes up the score", ["Part", "Score", "Weight", "Why"], [.. score.Parts.Select(part => (Entry[])
                [Phrases.Capital(part.Name), new(Phrases.Score(part.Score), Math.Round(part.Score, 1)), new(Wording.Percent(part.Weight), part.Weight), part.Reason])])],
        }.Noting(score.Notices);
    }

    public static Section Of(GateReport report)
    {
        Judgement[] gates = [.. report.Gates.Select(gate => new Judgement(gate.Column, gate.Name, gate.Passed ? Tone.Passed : Tone.Failed, Demand(gate), gate.Reason))];
        Judgement[] failed = Array.FindAll(gates, gate => gate.Tone == Tone.Failed);
        string all = Wording.Count(gates.Length, "gate");
        return new Section("Gates", report.Passed ? $"All {all} passed." : $"{Wording.Number(failed.Length)} of {all} failed.", report.Passed ? Tone.Passed : Tone.Failed)
        {
            Figures = [new("Gates passed", $"{Wording.Number(gates.Length - failed.Length)} of {Wording.Number(gates.Length)}")],
            Findings = Array.ConvertAll(failed, gate => new Card(gate.Column, gate.Column is null ? $"The table {gate.Rule}" : gate.Rule, gate.Tone, gate.Tone.Word()) { Text = Phrases.Sentence(gate.Found) }),
            Judgements = gates,
        }.Noting(report.Notices);
    }

    private static string Demand(GateResult gate) => gate.Name switch
    {
        "rows" => "must keep about as many rows",
        "duplicates" => "must not gain duplicate rows",
        "missing" => "must not gain missing values",
        "mean" => "must keep about the same mean",
        _ => RuleWording.Present,
    };
}
