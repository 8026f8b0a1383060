using TypedFrames;

namespace SplitMemory;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Sale([Unique] long Id, [Between(0, 10_000)] double Amount, [OneOf("Paid", "Refunded")] string Status, DateOnly Day, [Email] string? Contact)
{
    /// <summary>Writes rows with scattered keys until the file has the size. About one in a thousand breaks each of two checks.</summary>
    public static void WriteFile(string path, long bytes)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.Write("id,amount,status,day,contact\n");
        for (long row = 0; row % 1024 != 0 || file.BaseStream.Length < bytes; row++)
        {
            long id = (row - (random.Next(1_000) == 0 ? 1 : 0)) * 2_654_435_761 % 1_000_000_000_039;
            file.Write(FormattableString.Invariant($"{id},{random.Next(-1_000, 1_000_000) / 100.0},Paid,2024-0{random.Next(1, 10)}-15,buyer{random.Next()}@example.com\n"));
        }
    }
}
