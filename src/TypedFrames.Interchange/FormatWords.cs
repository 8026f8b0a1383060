namespace TypedFrames.Interchange;

/// <summary>What the formats are called in messages and on the command line.</summary>
internal static class FormatWords
{
    public static SchemaFormat[] Imported { get; } = [.. Enum.GetValues<SchemaFormat>().Except([SchemaFormat.PanderaModel, SchemaFormat.Dbt])];

    public static SchemaFormat[] Exported { get; } = [.. Enum.GetValues<SchemaFormat>().Except([SchemaFormat.LinkML, SchemaFormat.DqAgent, SchemaFormat.GreatExpectations])];

    public static string Word(this SchemaFormat format) => format switch
    {
        SchemaFormat.DqAgent => "dq-agent",
        SchemaFormat.GreatExpectations => "great-expectations",
        SchemaFormat.PanderaModel => "pandera-model",
        _ => format.ToString().ToLowerInvariant(),
    };
}
