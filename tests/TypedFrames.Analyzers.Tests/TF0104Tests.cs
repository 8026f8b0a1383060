namespace TypedFrames.Analyzers.Tests;

public class TF0104Tests
{
    private const string Helpers = "static bool IsOdd(long number) => number % 2 == 1; record Plain(long Id, string Text);";

    [Theory]
    [InlineData("_ = orders.Where(o => o.Amount > 1 && {|#0:IsOdd(o.OrderId)|});", "'IsOdd(o.OrderId)' cannot run on columns. Rewrite it, or take the rows as objects with Rows.")]
    [InlineData("_ = orders.Select(o => {|#0:o.Status.Normalize()|}.Length);", "'o.Status.Normalize()' cannot run on columns. Rewrite it, or take the rows as objects with Rows.")]
    [InlineData("_ = from o in orders let gross = {|#0:o.Gross|} where gross > 1 select o;", "'o.Gross' cannot run on columns: Gross is not one column of Order. Write out what it computes, or take the rows as objects with Rows.")]
    [InlineData("_ = orders.Select(o => {|#0:new Plain(o.OrderId, o.Status)|});", "'new Plain(o.OrderId, o.Status)' cannot run on columns: Plain cannot be a row or a column. Make a [FrameSchema] record or an anonymous type, or take the rows as objects with Rows.")]
    [InlineData("var rates = new Dictionary<string, double>(); _ = orders.OrderBy(o => {|#0:rates[o.Status]|});", "'rates[o.Status]' cannot run on columns. Make a frame of what is looked up and join it, or take the rows as objects with Rows.")]
    [InlineData("_ = orders.With(o => o.Status, o => {|#0:Guid.NewGuid()|}.ToString());", "'Guid.NewGuid()' cannot run on columns: it would be computed once, and not for each row. Rewrite it, or take the rows as objects with Rows.")]
    [InlineData("_ = orders.GroupBy(o => o.Status).Select(g => g.Count(o => {|#0:IsOdd(o.OrderId)|}));", "'IsOdd(o.OrderId)' cannot run on columns. Rewrite it, or take the rows as objects with Rows.")]
    public Task The_part_that_cannot_run_is_reported(string code, string message) => Analysis.Reports("TF0104", Analysis.InMethod(code, Helpers), message);

    [Theory]
    [InlineData("""_ = orders.Where(o => IsOdd(name.Length) && name.Split(',').Any(part => IsOdd(part.Length)) && o.Amount > new Plain(1, "").Id);""")]
    [InlineData("_ = orders.Rows.Where(o => IsOdd(o.OrderId)).AsQueryable().Where(o => IsOdd(o.OrderId));")]
    [InlineData("_ = new[] { 1L }.Select(id => orders.Where(o => IsOdd(id)));")]
    [InlineData("Frame<T> Early<T>(Frame<T> rows) where T : IAsyncResult => rows.Where(row => row.IsCompleted); _ = nameof(Early);")]
    [InlineData("var limits = new Dictionary<string, double>(); _ = orders.Where(o => o.Amount > limits[nameof(o.Amount)] && o.Status != nameof(o.Gross));")]
    public Task What_is_computed_once_or_on_objects_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code, Helpers));
}
