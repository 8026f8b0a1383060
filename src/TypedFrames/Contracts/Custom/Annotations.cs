using System.ComponentModel.DataAnnotations;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>
/// Gives the attributes of DataAnnotations the meaning that they have there, which is not always that of our
/// like-named checks. Those that an expression can say become one; any other is itself asked about each value.
/// </summary>
internal static class Annotations
{
    public static Check ToCheck(ValidationAttribute attribute, Field field)
    {
        string name = Wording.CamelCase(attribute.GetType().Name.Replace(nameof(Attribute), "", StringComparison.Ordinal));
        return attribute.GetType().Assembly == typeof(ValidationAttribute).Assembly && Expression(attribute, field) is { } expression
            ? TextRules.Named(name, expression)
            : Asking(attribute, name, attribute is RegularExpressionAttribute regex ? [regex.Pattern] : []);
    }

    /// <summary>The attributes that a contract file can name without anything being registered.</summary>
    public static Check? Create(string name, string[] arguments) => (name, arguments) switch
    {
        ("regularExpression", [var pattern]) => Asking(new RegularExpressionAttribute(pattern), name, arguments),
        ("phone", []) => Asking(new PhoneAttribute(), name, arguments),
        ("creditCard", []) => Asking(new CreditCardAttribute(), name, arguments),
        ("base64String", []) => Asking(new Base64StringAttribute(), name, arguments),
        _ => null,
    };

    private static Check Asking(ValidationAttribute attribute, string name, string[] arguments) => CodeChecks.Bind(new Check(CodeChecks.Unbound, arguments), name, onTable: false, site =>
    {
        ColumnMapping mapping = ColumnMappings.Default(site.Scope.Fields[site.Column.Index]);
        return attribute.RequiresValidationContext
            ? throw new ExpressionException("it needs the whole row", "Write it as a [Check] rule.")
            : CodeChecks.OnValues(site, (chunk, row) => attribute.IsValid(mapping.ReadBoxed(chunk, row)));
    });

    private static string? Expression(ValidationAttribute attribute, Field field)
    {
        string column = ExpressionPrinter.QuoteName(field.Name);
        bool isText = field.Type == ColumnType.String;
        string? Size(int least, int greatest) => !isText && !field.Type.Is(TypeFamilies.List | TypeFamilies.Binary) ? null
            : $"{(isText ? "utf16_length" : "count")}({column}) between {Literal.Spell(least)} and {Literal.Spell(greatest)}";
        return attribute switch
        {
            RequiredAttribute required => $"{column} is not null" + (isText && !required.AllowEmptyStrings ? $" and trim({column}) <> ''" : ""),
            StringLengthAttribute length => Size(length.MinimumLength, length.MaximumLength),
            MinLengthAttribute length => Size(length.Length, int.MaxValue),
            MaxLengthAttribute length => Size(0, length.Length < 0 ? int.MaxValue : length.Length),
            LengthAttribute length => Size(length.MinimumLength, length.MaximumLength),
            EmailAddressAttribute when isText => $@"matches({column}, '[^@\r\n]+@[^@\r\n]+')",
            UrlAttribute when isText => $@"matches({column}, '([Hh][Tt][Tt][Pp][Ss]?|[Ff][Tt][Pp])://[\s\S]*')",
            AllowedValuesAttribute allowed when field.Type.Is(TypeFamilies.Scalar) => Among(column, field, allowed.Values),
            DeniedValuesAttribute denied when field.Type.Is(TypeFamilies.Scalar) => $"not ({Among(column, field, denied.Values)})",
            RangeAttribute range when field.Type.Is(TypeFamilies.Ordered) => Within(column, field, range),

            // These only tell a form how to show a value, or say what the column's type already does.
            DataTypeAttribute when attribute.GetType() == typeof(DataTypeAttribute) => "true",
            EnumDataTypeAttribute when field.Type.Kind == TypeKind.Enum => "true",
            _ => null,
        };
    }

    // There, null is a value like any other: allowed only if it is listed.
    private static string Among(string column, Field field, object?[] values)
    {
        string listed = string.Join(", ", values.OfType<object>().Select(value => Constant(value, field)));
        string ifNull = values.Contains(null) ? "true" : "false";
        return listed.Length == 0 ? $"{column} is null and {ifNull}" : $"coalesce({column} in ({listed}), {ifNull})";
    }

    // With whole bounds, a fraction is first rounded to a whole number there.
    private static string Within(string column, Field field, RangeAttribute range)
    {
        string value = range.OperandType == typeof(int) && field.Type.Is(TypeFamilies.Float | TypeFamilies.Decimal) ? $"round({column})"
            : range.OperandType == typeof(double) ? $"cast({column} as float64)"
            : column;
        return $"{value} {(range.MinimumIsExclusive ? ">" : ">=")} {Constant(range.Minimum, field)} and {value} {(range.MaximumIsExclusive ? "<" : "<=")} {Constant(range.Maximum, field)}";
    }

    private static string Constant(object value, Field field) => Literal.Spell(value)! switch
    {
        var text when field.Type == ColumnType.Bool || (field.Type.Is(TypeFamilies.Number) && text is [.., >= '0' and <= '9']) => text,
        var text => (field.Type.Is(TypeFamilies.Number) ? "float64 " : "") + ExpressionPrinter.QuoteText(text),
    };
}
