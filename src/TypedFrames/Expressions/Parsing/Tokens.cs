using System.Text;

namespace TypedFrames.Expressions;

/// <summary>A text expression is malformed. The message is a clause, for the contract's own error to complete.</summary>
internal sealed class ExpressionException(string problem, string hint) : Exception(problem)
{
    public string Hint => hint;
}

internal enum TokenKind
{
    /// <summary>A keyword, or the name of a column or a function.</summary>
    Word,
    QuotedName,
    Number,
    Text,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Position);

/// <summary>The words and symbols of a text expression, to be taken in order.</summary>
internal sealed class Tokens
{
    private static readonly string[] Symbols = ["<=", ">=", "<>", "!=", "==", "<", ">", "=", "+", "-", "*", "/", "%", "(", ")", ","];
    private readonly List<Token> tokens = [];
    private int next;

    public Tokens(string text)
    {
        for (int at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
            }
            else if (text.AsSpan(at).StartsWith("--"))
            {
                at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
            }
            else
            {
                tokens.Add(Read(text, ref at));
            }
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
    }

    public Token Next => tokens[next];

    public Token AfterNext => tokens[Math.Min(next + 1, tokens.Count - 1)];

    public Token Take() => tokens[next < tokens.Count - 1 ? next++ : next];

    /// <summary>Takes a keyword, in any case, or a symbol.</summary>
    public bool Take(string text)
    {
        bool found = Next.Kind is TokenKind.Word or TokenKind.Symbol && Next.Text.Equals(text, StringComparison.OrdinalIgnoreCase);
        next += found ? 1 : 0;
        return found;
    }

    public void Expect(string text)
    {
        if (!Take(text))
        {
            throw Unexpected($"'{text}'");
        }
    }

    public ExpressionException Unexpected(string expected) => new(
        Next.Kind == TokenKind.End ? "it ends too early" : $"'{Next.Text}' at character {Next.Position + 1} is out of place", $"Expected {expected} there.");

    private static Token Read(string text, ref int at)
    {
        int start = at;
        if (text[at] is '\'' or '"' or '`')
        {
            return new Token(text[at] == '\'' ? TokenKind.Text : TokenKind.QuotedName, ReadQuoted(text, ref at), start);
        }

        bool isNumber = char.IsAsciiDigit(text[at]) || text[at] == '.';
        while (at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] == '_' || (isNumber && IsInNumber(text, at))))
        {
            at++;
        }

        if (at > start)
        {
            return new Token(isNumber ? TokenKind.Number : TokenKind.Word, text[start..at], start);
        }

        string symbol = Array.Find(Symbols, symbol => text.AsSpan(start).StartsWith(symbol)) ?? throw new ExpressionException(
            $"'{text[at]}' at character {at + 1} means nothing here",
            text[at] is '&' or '|' or '!' ? "Write 'and', 'or' and 'not'." : "Put a name with such a character in \"double quotes\", and text in 'single' ones.");
        at += symbol.Length;
        return new Token(TokenKind.Symbol, symbol, start);
    }

    private static bool IsInNumber(string text, int at) => text[at] == '.' || (text[at] is '+' or '-' && text[at - 1] is 'e' or 'E');

    private static string ReadQuoted(string text, ref int at)
    {
        (int start, char quote) = (at++, text[at - 1]);
        var inside = new StringBuilder();
        for (; at < text.Length; at++)
        {
            if (text[at] == quote && (++at == text.Length || text[at] != quote))
            {
                return inside.ToString();
            }

            inside.Append(text[at]);
        }

        throw new ExpressionException($"the quote at character {start + 1} is never closed", "Close it, and double any quote that is meant to be inside.");
    }
}
