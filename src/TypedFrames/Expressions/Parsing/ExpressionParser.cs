using TypedFrames.Shared;
using static TypedFrames.Expressions.Coercion;

namespace TypedFrames.Expressions;

/// <summary>Reads the SQL-like expressions of contract files into the tree.</summary>
internal sealed class ExpressionParser
{
    // Both bound the depth of the tree, which is walked by recursion.
    private const int MostNesting = 64;
    private const int MostOperators = 500;

    private static readonly (string Symbol, Op Op)[] Comparisons =
    [
        ("=", Op.Equal), ("==", Op.Equal), ("<>", Op.NotEqual), ("!=", Op.NotEqual),
        ("<", Op.Less), ("<=", Op.LessOrEqual), (">", Op.Greater), (">=", Op.GreaterOrEqual),
    ];

    private readonly Tokens tokens;
    private readonly IReadOnlyList<ColumnNode> columns;
    private int nesting;
    private int operators;

    private ExpressionParser(string text, IReadOnlyList<ColumnNode> columns)
    {
        tokens = new Tokens(text);
        this.columns = columns;
    }

    public static IReadOnlySet<string> Keywords { get; } = new HashSet<string>(
        ["and", "or", "not", "is", "in", "between", "case", "when", "then", "else", "end", "as", "null", "true", "false"], StringComparer.OrdinalIgnoreCase);

    /// <exception cref="ExpressionException">The text is malformed, or is not true or false.</exception>
    public static Node ParseCondition(string text, IReadOnlyList<ColumnNode> columns)
    {
        var parser = new ExpressionParser(text, columns);
        Node condition = parser.ReadOr();
        return parser.tokens.Next.Kind == TokenKind.End ? Require(condition, TypeFamilies.Bool, "a check") : throw parser.tokens.Unexpected("an operator or the end");
    }

    public static Node Logical(Op op, params Node[] operands) =>
        Nodes.Call(op, Array.ConvertAll(operands, operand => Require(operand, TypeFamilies.Bool, $"'{op.ToString().ToLowerInvariant()}'")));

    public static Node Compare(string symbol, Op op, Node a, Node b)
    {
        if (a is LooseLiteral { Text: null } || b is LooseLiteral { Text: null })
        {
            throw new ExpressionException($"a comparison with null by '{symbol}' is never true or false", "Write 'is null' or 'is not null'.");
        }

        TypeFamilies allowed = op is Op.Equal or Op.NotEqual ? TypeFamilies.Scalar : TypeFamilies.Ordered | TypeFamilies.Text;
        return Nodes.Call(op, Array.ConvertAll(Unify($"'{symbol}'", a, b), operand => Require(operand, allowed, $"'{symbol}'")));
    }

    /// <summary>Whether the first operand is one of the others.</summary>
    public static Node In(Node[] operands) => Unify("'in'", operands) is [_, _, ..] alike && alike.Skip(1).All(operand => operand is ConstantNode { Value: not null })
        ? Nodes.Call(Op.In, alike)
        : throw new ExpressionException("'in' takes a list of constants, none of them null", "Join other tests to it with 'or'.");

    public static Node Arithmetic(string symbol, Op op, Node a, Node b)
    {
        string user = $"'{symbol}'";
        if (op == Op.Subtract && a.Type.Is(TypeFamilies.Temporal) && !b.Type.Is(TypeFamilies.Number))
        {
            Node[] times = Unify(user, a, b);
            return Nodes.Call(times[0].Type == ColumnType.Date ? Op.DaysBetween : Op.Elapsed, times);
        }

        if (op is Op.Add or Op.Subtract && a.Type == ColumnType.Date)
        {
            Node days = Require(op == Op.Add ? b : Arithmetic(symbol, Op.Multiply, b, LooseLiteral.Number("-1")), TypeFamilies.Integer, $"{user} on a date");
            return Nodes.Call(Op.AddDays, a, Nodes.Cast(days, ColumnType.Int32));
        }

        Node[] operands = Array.ConvertAll(Unify(user, Widen(a), Widen(b)), operand => Require(operand, TypeFamilies.Number, user));
        return Nodes.Call(op, op == Op.Divide ? Array.ConvertAll(operands, ToFraction) : operands);
    }

    private Node ReadOr()
    {
        if (++nesting > MostNesting)
        {
            throw new ExpressionException($"it is nested deeper than the limit of {MostNesting} levels", "Split it into several checks.");
        }

        Node node = ReadAnd();
        while (TakeOperator("or"))
        {
            node = Logical(Op.Or, node, ReadAnd());
        }

        nesting--;
        return node;
    }

    private Node ReadAnd()
    {
        Node node = ReadNot();
        while (TakeOperator("and"))
        {
            node = Logical(Op.And, node, ReadNot());
        }

        return node;
    }

    private Node ReadNot() => TakeOperator("not") ? Logical(Op.Not, ReadNot()) : ReadComparison();

    private Node ReadComparison()
    {
        Node left = ReadSum();
        foreach ((string symbol, Op op) in Comparisons)
        {
            if (TakeOperator(symbol))
            {
                return Compare(symbol, op, left, ReadSum());
            }
        }

        bool testsNull = TakeOperator("is"), negated = TakeOperator("not");
        Node test;
        if (testsNull)
        {
            tokens.Expect("null");
            test = Nodes.Call(Op.IsNull, Settle(left));
        }
        else if (TakeOperator("between"))
        {
            Node above = Compare("between", Op.GreaterOrEqual, left, ReadSum());
            tokens.Expect("and");
            test = Nodes.Call(Op.And, above, Compare("between", Op.LessOrEqual, left, ReadSum()));
        }
        else if (TakeOperator("in"))
        {
            test = In([left, .. ReadList()]);
        }
        else
        {
            return negated ? throw tokens.Unexpected("'in' or 'between'") : left;
        }

        return negated ? Nodes.Not(test) : test;
    }

    private Node ReadSum() => ReadChain(ReadProduct, ("+", Op.Add), ("-", Op.Subtract));

    private Node ReadProduct() => ReadChain(ReadSigned, ("*", Op.Multiply), ("/", Op.Divide), ("%", Op.Remainder));

    private Node ReadChain(Func<Node> readOperand, params (string Symbol, Op Op)[] choices)
    {
        Node node = readOperand();
        while (Array.Find(choices, choice => TakeOperator(choice.Symbol)) is ({ } symbol, var op))
        {
            node = Arithmetic(symbol, op, node, readOperand());
        }

        return node;
    }

    private Node ReadSigned()
    {
        if (tokens.AfterNext.Kind == TokenKind.Number && tokens.Take("-"))
        {
            return LooseLiteral.Number("-" + tokens.Take().Text);
        }

        return TakeOperator("-") ? Arithmetic("-", Op.Multiply, ReadSigned(), LooseLiteral.Number("-1")) : ReadValue();
    }

    private Node ReadValue()
    {
        if (tokens.Take("("))
        {
            Node inner = ReadOr();
            tokens.Expect(")");
            return inner;
        }

        return tokens.Next switch
        {
            { Kind: TokenKind.Number } => LooseLiteral.Number(tokens.Take().Text),
            { Kind: TokenKind.Text, Text: var text } => new LooseLiteral(tokens.Take().Text, Nodes.TextConstant(text)),
            { Kind: TokenKind.QuotedName } => Column(tokens.Take().Text),
            { Kind: TokenKind.Word, Text: var word } when !Keywords.Contains(word) => ReadNamed(tokens.Take().Text),
            _ when tokens.Take("null") => LooseLiteral.Null,
            _ when tokens.Take("true") => Nodes.True,
            _ when tokens.Take("false") => Nodes.False,
            _ when tokens.Take("case") => ReadCase(),
            _ => throw tokens.Unexpected("a value, or a column (in \"double quotes\" if its name is a keyword)"),
        };
    }

    private Node ReadNamed(string name)
    {
        string lower = name.ToLowerInvariant();
        if (tokens.Next.Kind == TokenKind.Text && TypeKinds.FromName(lower) is { } kind && kind != TypeKind.Enum)
        {
            string text = tokens.Take().Text;
            ConstantNode? notANumber = text == "NaN" && kind.Is(TypeFamilies.Float) ? new(ColumnType.Of(kind), kind == TypeKind.Float32 ? float.NaN : (object)double.NaN) : null;
            return notANumber ?? Nodes.TryConstant(ColumnType.Of(kind), text) ?? throw new ExpressionException($"'{text}' is not a value of {lower}", $"Write {Literal.Example(kind)}.");
        }

        if (tokens.Next is not { Kind: TokenKind.Symbol, Text: "(" })
        {
            return Column(name);
        }

        return lower is "cast" or "wrapping_cast" ? ReadCast(wrapping: lower != "cast") : FunctionTable.Call(name, ReadList());
    }

    private Node ReadCast(bool wrapping)
    {
        tokens.Expect("(");
        Node operand = ReadOr();
        tokens.Expect("as");
        string name = tokens.Take().Text.ToLowerInvariant();
        string[] types = [.. TypeKinds.All.Where(kind => kind.Is(TypeFamilies.Scalar) && kind != TypeKind.Enum).Select(kind => kind.Name())];
        ColumnType type = types.Contains(name)
            ? ColumnType.Of(TypeKinds.FromName(name)!.Value)
            : throw new ExpressionException($"there is no type '{name}' to cast to", NameMatching.Suggest(name, types, "types"));
        tokens.Expect(")");
        return (operand as LooseLiteral)?.As(type) ?? Nodes.Cast(Settle(operand), type, wrapping);
    }

    private Node ReadCase()
    {
        List<Node> conditions = [], results = [];
        while (TakeOperator("when"))
        {
            conditions.Add(Require(ReadOr(), TypeFamilies.Bool, "'when'"));
            tokens.Expect("then");
            results.Add(ReadOr());
        }

        results.Add(conditions.Count == 0 ? throw tokens.Unexpected("'when'") : tokens.Take("else") ? ReadOr() : LooseLiteral.Null);
        tokens.Expect("end");
        Node[] values = Unify("'case'", [.. results]);
        return Enumerable.Range(0, conditions.Count).Reverse().Aggregate(values[^1], (otherwise, at) => Nodes.Call(Op.If, conditions[at], values[at], otherwise));
    }

    private List<Node> ReadList()
    {
        tokens.Expect("(");
        var items = new List<Node>();
        while (!tokens.Take(")"))
        {
            if (items.Count > 0)
            {
                tokens.Expect(",");
            }

            items.Add(ReadOr());
        }

        return items;
    }

    private ColumnNode Column(string name)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        return NameMatching.Find(name, names) is >= 0 and var at
            ? columns[at]
            : throw new ExpressionException($"the contract has no column '{name}'", NameMatching.Suggest(name, names, "columns") + " Text goes in 'single quotes'.");
    }

    private bool TakeOperator(string text) => tokens.Take(text) && (++operators <= MostOperators
        ? true
        : throw new ExpressionException($"it has more than the limit of {MostOperators} operators", "Split it into several checks, or use 'in'."));
}
