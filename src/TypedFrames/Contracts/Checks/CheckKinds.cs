namespace TypedFrames.Contracts;

/// <summary>The built-in checks that a contract file can name.</summary>
internal static class CheckKinds
{
    public static IReadOnlyList<CheckKind> All { get; } =
    [
        AcceptsAttribute.Kind, AtLeastAttribute.Kind, AtMostAttribute.Kind, BetweenAttribute.Kind, CloseToAttribute.Kind,
        ColumnOrderAttribute.Kind, ContainsAttribute.Kind, CurrencyCodeAttribute.Kind, DeviationAttribute.Kind, DistinctCountAttribute.Kind,
        DistinctItemsAttribute.Kind, EmailAttribute.Kind, EndsWithAttribute.Kind, EqualToAttribute.Kind, FiniteAttribute.Kind,
        FreshnessAttribute.Kind, GreaterThanAttribute.Kind, ItemCountAttribute.Kind, LessThanAttribute.Kind, MatchesAttribute.Kind,
        MeanAttribute.Kind, NoNoiseAttribute.Kind, NoOutliersAttribute.Kind, NoneOfAttribute.Kind, NotEqualToAttribute.Kind,
        NotNaNAttribute.Kind, NullRateAttribute.Kind, OneOfAttribute.Kind, OneSampleTTestAttribute.Kind, PhoneNumberAttribute.Kind,
        QuantileAttribute.Kind, RequiredIfAttribute.Kind, RowCountAttribute.Kind, RowKeyAttribute.Kind, SortedAttribute.Kind,
        StartsWithAttribute.Kind, SumAttribute.Kind, TextLengthAttribute.Kind, TwoSampleTTestAttribute.Kind, UniqueAttribute.Kind,
        WebAddressAttribute.Kind, ForeignKeys.Kind, TextRules.Kind,
    ];
}
