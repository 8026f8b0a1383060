using System.Text;

namespace TypedFrames.Generators.Emit;

/// <summary>Indented lines of code, with the same line ends on every machine.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder text = new();
    private int indent;

    public void Line(string line = "") => text.Append(' ', line.Length == 0 ? 0 : indent * 4).Append(line).Append('\n');

    public void Open(string heading)
    {
        Line(heading);
        Line("{");
        indent++;
    }

    public void Close(string ending = "")
    {
        indent--;
        Line("}" + ending);
    }

    public void Indented(Action write)
    {
        indent++;
        write();
        indent--;
    }

    /// <summary>Writes each item, and tells it what to end with: a comma, or for the last one <paramref name="ending"/>.</summary>
    public void List<T>(IReadOnlyList<T> items, string ending, Action<T, string> write) => Indented(() =>
    {
        for (int at = 0; at < items.Count; at++)
        {
            write(items[at], at == items.Count - 1 ? ending : ",");
        }
    });

    /// <summary>A call with each argument on a line of its own.</summary>
    public void Call(string opening, IReadOnlyList<string> arguments, string ending)
    {
        Line(arguments.Count == 0 ? opening + ending : opening);
        List(arguments, ending, (argument, end) => Line(argument + end));
    }

    public override string ToString() => text.ToString();
}
