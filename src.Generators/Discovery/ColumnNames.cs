using System.Text;

namespace TypedFrames.Generators.Discovery;

/// <summary>The runtime's ColumnNaming, member for member.</summary>
internal enum Naming
{
    AsDeclared,
    SnakeCase,
    CamelCase,
    KebabCase,
}

internal static class ColumnNames
{
    public static string Apply(this Naming naming, string property) => naming switch
    {
        Naming.SnakeCase => string.Join("_", Words(property)).ToLowerInvariant(),
        Naming.KebabCase => string.Join("-", Words(property)).ToLowerInvariant(),
        Naming.CamelCase => string.Concat(Words(property).Select((word, at) => at == 0 ? word.ToLowerInvariant() : word)),
        _ => property,
    };

    /// <summary><c>HTTPStatus2</c> is <c>HTTP</c> and <c>Status2</c>, while <c>IDs</c> is one word.</summary>
    private static List<string> Words(string name)
    {
        List<string> words = [];
        var word = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool isPlural = i + 1 < name.Length && name[i + 1] == 's' && (i + 2 == name.Length || !char.IsLower(name[i + 2]));
            bool startsWord = i > 0 && char.IsUpper(name[i]) && (!char.IsUpper(name[i - 1]) || (i + 1 < name.Length && char.IsLower(name[i + 1]) && !isPlural));
            if ((startsWord || name[i] == '_') && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            word.Append(name[i] == '_' ? "" : name[i].ToString());
        }

        return word.Length > 0 ? [.. words, word.ToString()] : words.Count > 0 ? words : [name];
    }
}
