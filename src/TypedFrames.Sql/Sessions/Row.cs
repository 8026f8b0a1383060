using System.Text.Json;
using TypedFrames.Data;

namespace TypedFrames.Databases;

/// <summary>One row of an engine's answer.</summary>
internal readonly record struct Row(Batch Batch, int Place)
{
    public bool IsNull(int column) => Batch.Columns[column].IsNull(Place);

    /// <summary>Zero for a null.</summary>
    public long Count(int column) => IsNull(column) ? 0 : ((FixedChunk)Batch.Columns[column]).As<long>()[Place];

    /// <summary>NaN for a null.</summary>
    public double Real(int column) => IsNull(column) ? double.NaN : ((FixedChunk)Batch.Columns[column]).As<double>()[Place];

    public string? Text(int column) => Batch.Columns[column].TextAt(Place);

    /// <summary>A JSON array of texts.</summary>
    public string?[] Texts(int column) => Split(Text(column));

    public static string?[] Split(string? json) => json is null ? [] : [.. JsonElement.Parse(json).EnumerateArray().Select(item => item.GetString())];
}
