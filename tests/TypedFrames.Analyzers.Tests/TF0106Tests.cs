using Microsoft.CodeAnalysis;

namespace TypedFrames.Analyzers.Tests;

public class TF0106Tests
{
    [Theory]
    [InlineData("""orders.{|#0:Drop|}("amount");""", "Drop")]
    [InlineData("orders?.Head().{|#0:Where|}(o => o.Amount > 1);", "Where")]
    [InlineData("""void Sort() => raw.{|#0:OrderBy|}("a"); Sort();""", "OrderBy")]
    public Task A_result_that_is_thrown_away_is_reported(string code, string verb) =>
        Analysis.Reports("TF0106", Analysis.InMethod(code), $"The result of '{verb}' is thrown away. A frame never changes, so use the new one.", DiagnosticSeverity.Warning);

    [Theory]
    [InlineData("""_ = orders.Drop("amount"); raw = raw.Head(); orders.Write(name);""")]
    [InlineData("raw.As<Order>(); orders.Validated(); Frame.Read<Order>(name);")]
    [InlineData("""Action fails = () => raw.Drop("x");""")]
    public Task A_call_that_is_made_for_its_effect_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code));
}
