using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>A table's name, after those of its schema and its catalog if it has them.</summary>
internal sealed partial record TableName(string[] Parts)
{
    public string Last => Parts[^1];

    /// <summary>Dots divide the parts. One that is wholly in double quotes may hold dots; every other character is itself.</summary>
    public static TableName Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string[] parts = [.. Qualified().Match(name).Groups["part"].Captures
            .Select(part => InQuotes().IsMatch(part.Value) ? part.Value[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : part.Value)];
        return parts.Length > 0
            ? new TableName(parts)
            : throw new FrameException(ErrorCodes.Usage, $"{Wording.Quote(name)} is not a table's name.", "Write NAME or SCHEMA.NAME, with double quotes around a part that has a dot.");
    }

    /// <summary>A name in the same schema that no other table has.</summary>
    public TableName Scratch() => new([.. Parts[..^1], $"typedframes_{Guid.NewGuid():N}"]);

    public Sql In(Dialect dialect) => Sql.Join(".", Parts.Select(dialect.Quote));

    public override string ToString() => string.Join('.', Parts);

    [GeneratedRegex("""\A(?:(?<part>"(?:[^"]|"")+"|[^.]+)(?:\.(?!\z)|\z)){1,3}\z""")]
    private static partial Regex Qualified();

    [GeneratedRegex("""\A"(?:[^"]|"")+"\z""")]
    private static partial Regex InQuotes();
}
