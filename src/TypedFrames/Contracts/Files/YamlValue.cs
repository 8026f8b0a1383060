using System.Globalization;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace TypedFrames.Contracts;

/// <summary>What errors call a file, its kind and the parts that it lists, and their code.</summary>
internal sealed record YamlFile(string Name, string Kind, string Parts, string ErrorCode);

/// <summary>A place in a YAML or JSON file, which is read as what it should be or else gives an error with its line.</summary>
/// <remarks>Scalars stay text until their use is known, so <c>NO</c> and <c>007</c> mean what they say.</remarks>
internal readonly record struct YamlValue(YamlNode Node, YamlFile File)
{
    public string Origin => $"{File.Name}, line {Node.Start.Line}";

    public bool IsNull => Node is YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" };

    /// <summary>Whether it is a single value with no quotes.</summary>
    public bool IsPlain => Node is YamlScalarNode { Style: ScalarStyle.Plain };

    public bool IsMap => Node is YamlMappingNode;

    public bool IsList => Node is YamlSequenceNode;

    public static YamlValue Load(string text, YamlFile file)
    {
        var parser = new BoundedParser(new Parser(new StringReader(text)), file);
        var stream = new YamlStream();
        try
        {
            stream.Load(parser);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            long line = (error as YamlException)?.End.Line ?? parser.Current?.End.Line ?? 1;
            string why = error is YamlException ? error.Message.TrimEnd('.') : "a bracket or quote from here on is not closed";
            throw new FrameException(
                file.ErrorCode,
                Wording.Printable($"{file.Name}, line {line}: this is not valid YAML or JSON: {why}."),
                "Check the indentation and brackets there, and put patterns and other text with punctuation in 'single quotes'.",
                error);
        }

        return stream.Documents switch
        {
            [var only] => new YamlValue(only.RootNode, file),
            [] => throw new FrameException(file.ErrorCode, $"{file.Name}: the file is empty.", $"A {file.Kind} starts with formatVersion: 1, and lists its {file.Parts}."),
            _ => throw new YamlValue(stream.Documents[1].RootNode, file).Error("a second document starts here", $"Keep one {file.Kind} in a file."),
        };
    }

    public FrameException Error(string problem, string hint) => new(File.ErrorCode, Wording.Printable($"{Origin}: {problem}."), Wording.Printable(hint));

    public string Text(string what) => Node is YamlScalarNode { Value: { } text } && !IsNull
        ? text
        : throw Error($"{what} must be a single value", IsNull ? "Fill it in." : "If it is text that starts with [ or {, put it in 'single quotes'.");

    public string? TextOrNull(string what) => IsNull ? null : Text(what);

    public bool Flag(string what) => bool.TryParse(Text(what), out bool flag) ? flag : throw Error($"{what} is '{Text(what)}'", "Write true or false.");

    public double Number(string what) => double.TryParse(Text(what), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        ? number
        : throw Error($"{what} is '{Text(what)}'", "Write a number, such as 0.01.");

    public TEnum Choice<TEnum>(string what)
        where TEnum : struct, Enum
    {
        string[] words = Wording.Choices<TEnum>();
        return Array.IndexOf(words, Text(what)) is >= 0 and var at
            ? Enum.GetValues<TEnum>()[at]
            : throw Error($"{what} cannot be '{Text(what)}'", NameMatching.Suggest(Text(what), words, "choices"));
    }

    public IEnumerable<YamlValue> Items(string what)
    {
        YamlFile file = File;
        return Node is YamlSequenceNode list ? list.Children.Select(item => new YamlValue(item, file))
            : IsNull ? []
            : throw Error($"{what} must be a list", "Put it in [brackets], or start each item's line with a dash.");
    }

    public IEnumerable<(YamlValue Key, YamlValue Value)> Entries(string what)
    {
        YamlFile file = File;
        return Node is YamlMappingNode map
            ? map.Children.Select(entry => (new YamlValue(entry.Key, file), new YamlValue(entry.Value, file)))
            : throw Error($"{what} must be a map", "Write it as key: value pairs.");
    }

    /// <summary>A list of single values, or one alone. In such a list <c>null</c> is a word like any other.</summary>
    public string[] Words(string what) => IsList ? [.. Items(what).Select(item => item.IsNull ? ((YamlScalarNode)item.Node).Value! : item.Text(what))] : [Text(what)];
}
