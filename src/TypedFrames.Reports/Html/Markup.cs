using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace TypedFrames.Reports;

/// <summary>HTML. It is made only from an interpolated string, whose holes are escaped unless they are HTML themselves.</summary>
internal readonly struct Markup
{
    private readonly string? html;

    private Markup(string html) => this.html = html;

    public static Markup None => default;

    public static Markup Of(Builder parts) => new(parts.ToString());

    /// <summary>A style sheet of our own, in its element.</summary>
    public static Markup Style(string css) => new($"<style>\n{css}</style>");

    public static Markup If(bool condition, [InterpolatedStringHandlerArgument(nameof(condition))] Builder parts) => condition ? Of(parts) : None;

    public override string ToString() => html ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);

        public Builder(int literalLength, int formattedCount, bool condition, out bool isWanted)
            : this(literalLength, formattedCount) => isWanted = condition;

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(Markup markup) => text.Append(markup.html);

        public void AppendFormatted(IEnumerable<Markup> parts) => text.AppendJoin("", parts);

        /// <param name="value">Text.</param>
        /// <param name="format"><c>exact</c> for the value of a form's field, which must come back as it was. Otherwise invisible characters are spelt out.</param>
        public void AppendFormatted(string? value, string? format = null) => text.Append(WebUtility.HtmlEncode(format == "exact" ? value : Document.Visible(value ?? "")));

        public void AppendFormatted(double number) => text.Append(number.ToString("0.##", CultureInfo.InvariantCulture));

        public override string ToString() => text.ToString();
    }
}
