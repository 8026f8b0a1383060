using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TypedFrames.Contracts;

/// <summary>Spells a tree as YAML, with whatever is short on one line.</summary>
internal static partial class YamlWriter
{
    private const int LongestInline = 100;

    public static string Write(JsonNode root) => Spell(root, inline: false);

    public static string Inline(JsonNode root) => Spell(root, inline: true).TrimEnd('\n');

    private static string Spell(JsonNode root, bool inline)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root, inline, depth: 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        return text.ToString();
    }

    private static void Emit(Emitter emitter, JsonNode? node, bool inline, int depth)
    {
        inline = inline || (depth > 1 && node?.ToJsonString().Length <= LongestInline) || (node is JsonArray words && words.All(word => word is not JsonObject));
        if (node is JsonObject map)
        {
            emitter.Emit(new MappingStart(default, default, isImplicit: true, inline ? MappingStyle.Flow : MappingStyle.Block));
            foreach ((string key, JsonNode? value) in map)
            {
                Emit(emitter, key, inline, depth);
                Emit(emitter, value, inline, depth + 1);
            }

            emitter.Emit(new MappingEnd());
        }
        else if (node is JsonArray list)
        {
            emitter.Emit(new SequenceStart(default, default, isImplicit: true, inline ? SequenceStyle.Flow : SequenceStyle.Block));
            foreach (JsonNode? item in list)
            {
                Emit(emitter, item, inline, depth + 1);
            }

            emitter.Emit(new SequenceEnd());
        }
        else
        {
            string? text = node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;
            ScalarStyle style = text is null || PlainText().IsMatch(text) ? ScalarStyle.Plain : text.Any(char.IsControl) ? ScalarStyle.DoubleQuoted : ScalarStyle.SingleQuoted;
            emitter.Emit(new Scalar(default, default, text ?? node?.ToJsonString() ?? "null", style, isPlainImplicit: true, isQuotedImplicit: true));
        }
    }

    // Other tools read these files too, and some take NO for false and 007 for 7.
    [GeneratedRegex(@"\A(?!(null|true|false|yes|no|on|off)\z)[a-z_][a-z0-9_ .<>=+-]*(?<! )\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainText();
}
