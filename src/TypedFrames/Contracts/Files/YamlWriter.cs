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

    /// <param name="root">The tree.</param>
    /// <param name="comments">What goes on a line above some of its lists' items.</param>
    public static string Write(JsonNode root, Dictionary<JsonNode, string> comments) => CommentLine().Replace(Spell(root, comments, inline: false), "$2$1$2");

    public static string Inline(JsonNode root) => Spell(root, [], inline: true).TrimEnd('\n');

    private static string Spell(JsonNode root, Dictionary<JsonNode, string> comments, bool inline)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root, comments, inline, depth: 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        return text.ToString();
    }

    private static void Emit(Emitter emitter, JsonNode? node, Dictionary<JsonNode, string> comments, bool inline, int depth)
    {
        bool HasComment(JsonNode? item) => item is not null && comments.ContainsKey(item);
        bool holdsComments = (node is JsonObject parts ? parts.Select(part => part.Value) : [node]).OfType<JsonArray>().Any(items => items.Any(HasComment));
        inline = inline || (!holdsComments && ((depth > 1 && node?.ToJsonString().Length <= LongestInline) || (node is JsonArray words && words.All(word => word is not JsonObject))));
        if (node is JsonObject map)
        {
            emitter.Emit(new MappingStart(default, default, isImplicit: true, inline ? MappingStyle.Flow : MappingStyle.Block));
            foreach ((string key, JsonNode? value) in map)
            {
                Emit(emitter, key, comments, inline, depth);
                Emit(emitter, value, comments, inline, depth + 1);
            }

            emitter.Emit(new MappingEnd());
        }
        else if (node is JsonArray list)
        {
            emitter.Emit(new SequenceStart(default, default, isImplicit: true, inline ? SequenceStyle.Flow : SequenceStyle.Block));
            foreach (JsonNode? item in list)
            {
                if (HasComment(item))
                {
                    emitter.Emit(new Comment(comments[item!], isInline: false));
                }

                Emit(emitter, item, comments, inline, depth + 1);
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

    // The emitter indents a list's first comment less than its items.
    [GeneratedRegex(@"^ *(#.*\n)( *)", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    // Other tools read these files too, and some take NO for false and 007 for 7.
    [GeneratedRegex(@"\A(?!(null|true|false|yes|no|on|off)\z)[a-z_][a-z0-9_ .<>=+-]*(?<! )\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainText();
}
