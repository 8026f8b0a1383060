using System.Globalization;
using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>SQL as it is sent: its text, and its values by name.</summary>
internal sealed record Statement(string Text, IReadOnlyDictionary<string, object?> Values)
{
    public static Statement Of(Sql sql, Dialect dialect)
    {
        (Dictionary<string, object?> values, Dictionary<object, string> names) = ([], []);
        return new Statement(Write(sql, parameter => parameter.Name is { } name ? AddUsers(name, parameter.Value) : AddOurs(parameter.Value!)), values);

        string AddUsers(string name, object? value) => values.TryAdd(name, value) || Equals(values[name], value)
            ? ""
            : throw new FrameException(ErrorCodes.Usage, $"Two queries that run together give the parameter {Wording.Quote(name)} different values.", "Rename it in one of them.");

        string AddOurs(object value)
        {
            if (!names.TryGetValue(value, out string? name))
            {
                values.Add(names[value] = name = string.Create(CultureInfo.InvariantCulture, $"typedframes{names.Count}"), value);
            }

            return dialect.ParameterMark + name;
        }
    }

    /// <summary>With each value as a literal, for people to read and run.</summary>
    public static string Print(Sql sql, Dialect dialect) => Write(sql, parameter => parameter.Value switch
    {
        string text => dialect.Literal(text),
        long and < 0 => string.Create(CultureInfo.InvariantCulture, $"({parameter.Value})"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{parameter.Value}"),
    });

    private static string Write(Sql sql, Func<Parameter, string> spell)
    {
        var text = new StringBuilder();
        var waiting = new Stack<object>([sql]);
        while (waiting.TryPop(out object? part))
        {
            text.Append(part is Parameter parameter ? spell(parameter) : part as string);
            foreach (object inner in (part as Sql)?.Parts.Reverse() ?? [])
            {
                waiting.Push(inner);
            }
        }

        return text.ToString();
    }
}
