namespace TypedFrames.Tests.Databases;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Sale(
    [RowKey] long Id, [Between(0, 1000)] double Amount, [OneOf("Paid", "Sent")] string Status, [Matches(".+@.+", Severity = CheckSeverity.Warning)] string? Contact, DateOnly Placed, DateOnly? Shipped)
{
    [Check] private bool ShipsAfterPlacing => Shipped == null || Shipped >= Placed;

    /// <summary>Rows with every kind of fault, in types that are not the record's.</summary>
    public static RawSale[] Dirty(int count, int seed = 1)
    {
        var random = new Random(seed);
        T Rarely<T>(T bad, T good) => random.Next(25) == 0 ? bad : good;
        return [.. Enumerable.Range(0, count).Select(row => new RawSale(
            row, Rarely(-1, Rarely(double.NaN, Math.Round(random.NextDouble() * 100 * seed, 2))), Rarely("paid", Rarely(null, random.Next(3) == 0 ? "Paid" : "Sent")), Rarely("none", $"u{random.Next(5000)}@example.org"),
            Rarely("2024-02-30", $"2024-03-{random.Next(10, 20)}"), Rarely<DateOnly?>(new DateOnly(2024, 1, 1), Rarely<DateOnly?>(null, new DateOnly(2024, 4, 1))), $"n{row % 7}"))];
    }
}

[FrameSchema]
public partial record RawSale(int Id, double Amount, string? Status, string Contact, string Placed, DateOnly? Shipped, string Note);
