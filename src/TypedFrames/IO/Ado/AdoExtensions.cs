using System.Data;
using System.Data.Common;
using System.Globalization;
using TypedFrames.Data;
using TypedFrames.IO;
using TypedFrames.Shared;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>Hands frames to ADO.NET. An enum goes as its name, and a list or a struct as its JSON.</summary>
public static class AdoExtensions
{
    /// <summary>A reader of the frame's rows, with the column schema that bulk loaders ask for.</summary>
    [Shaping(ShapeEffect.Exports)]
    public static DbDataReader AsDataReader(this Frame frame) => FrameDataReader.Wait(FrameDataReader.OpenAsync(new[] { Given(frame) }.ToAsyncEnumerable().GetAsyncEnumerator(), isOnly: true));

    /// <summary>One reader of all the batches' rows, which holds one batch at a time. The first with any rows is fetched at once.</summary>
    /// <exception cref="FrameException">There is no batch. Reading throws it too, if a batch has other columns than the first.</exception>
    public static DbDataReader AsDataReader(this IEnumerable<Frame> batches) => FrameDataReader.Wait(FrameDataReader.OpenAsync(Given(batches).ToAsyncEnumerable().GetAsyncEnumerator()));

    /// <inheritdoc cref="AsDataReader(IEnumerable{Frame})"/>
    public static Task<DbDataReader> AsDataReaderAsync(this IAsyncEnumerable<Frame> batches, CancellationToken cancellationToken = default) =>
        FrameDataReader.OpenAsync(Given(batches).GetAsyncEnumerator(cancellationToken)).AsTask();

    /// <summary>A copy of the frame as a data table.</summary>
    [Shaping(ShapeEffect.Exports)]
    public static DataTable ToDataTable(this Frame frame)
    {
        var table = new DataTable { Locale = CultureInfo.InvariantCulture };
        foreach (Field field in Given(frame).GetFields())
        {
            table.Columns.Add(field.Name, AdoTypes.ClrTypeOf(field.Type)).AllowDBNull = field.IsNullable;
        }

        using DbDataReader rows = frame.AsDataReader();
        table.BeginLoadData();
        for (object[] values = new object[rows.FieldCount]; rows.Read();)
        {
            rows.GetValues(values);
            table.LoadDataRow(values, fAcceptChanges: true);
        }

        table.EndLoadData();
        return table;
    }
}
