using System.Text;

namespace TypedFrames.Cli;

/// <summary>
/// On a small file, most of the time goes on loading types and compiling kernels for this processor.
/// A spare core does that for the commonest types and checks, while the arguments and the contract are being read.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Validate) { IsBackground = true }.Start();
        }
    }

    private static void Validate()
    {
        FrameContract contract = new FrameContractBuilder("Sample")
            .Column("key", ColumnType.Int64, column => column.Unique().Between(1, 9))
            .Column("count", ColumnType.Int32, column => column.Between(1, 9))
            .Column("size", ColumnType.Float64, column => column.Nullable().Between(1, 9))
            .Column("day", ColumnType.Date)
            .Column("word", ColumnType.String, column => column.OneOf("a", "b").TextLength(1, 9))
            .Build();
        using var text = new MemoryStream(Encoding.UTF8.GetBytes("key,count,size,day,word\n1,1,1.5,2020-01-01,a\n1,0,,2020-01-02,c\n"));
        _ = contract.Validate(text, new FrameValidationOptions { MaxThreads = 1 }).ToString();
    }
}
