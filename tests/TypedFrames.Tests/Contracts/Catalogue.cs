namespace TypedFrames.Tests.Contracts;

public sealed class DivisibleByAttribute(int divisor) : ValueCheckAttribute<int>("divisibleBy", divisor)
{
    protected override bool IsValid(int value) => value % divisor == 0;
}

public sealed class NeverFallsAttribute() : ColumnCheckAttribute<double?>("neverFalls")
{
    protected override string? FindProblem(Column<double?> column) => column.Zip(column.Skip(1)).Any(pair => pair.Second < pair.First) ? "it falls" : null;
}

public sealed class NoSevenAttribute() : TableCheckAttribute("noSeven")
{
    protected override string? FindProblem(Frame frame) => frame.Get<int?>("Free").Contains(7) ? "there is a seven" : null;
}

[FrameSchema]
public partial record Parent([Named("key")] long Id);

/// <summary>Every check.</summary>
[FrameSchema, RowCount(1, 8), ColumnOrder, NoSeven]
public partial record Catalogue
{
    [RowKey] public int Index { get; init; }
    public int Half { get; init; }
    [OptionalColumn] public int? Free { get; init; }
    [OptionalColumn, Between(1, 5)] public int? OnBetween { get; init; }
    [OptionalColumn, AtLeast("2024-01-01")] public DateOnly? OnAtLeast { get; init; }
    [OptionalColumn, AtMost(nameof(Index))] public int? OnAtMost { get; init; }
    [OptionalColumn, GreaterThan("0.10")] public decimal? OnGreaterThan { get; init; }
    [OptionalColumn, LessThan("12:00:00")] public TimeOnly? OnLessThan { get; init; }
    [OptionalColumn, EqualTo("a")] public string? OnEqualTo { get; init; }
    [OptionalColumn, NotEqualTo(0)] public double? OnNotEqualTo { get; init; }
    [OptionalColumn, CloseTo(200, 0.01, Relative = true)] public double? OnCloseTo { get; init; }
    [OptionalColumn, OneOf(Payment.Cash, Payment.CreditCard)] public Payment? OnOneOf { get; init; }
    [OptionalColumn, NoneOf("00000000-0000-0000-0000-000000000000")] public Guid? OnNoneOf { get; init; }
    [OptionalColumn, Matches("a+", Severity = CheckSeverity.Warning, Tolerance = 0.1, Tags = ["t"])] public string? OnMatches { get; init; }
    [OptionalColumn, StartsWith("a.")] public string? OnStartsWith { get; init; }
    [OptionalColumn, EndsWith("é")] public string? OnEndsWith { get; init; }
    [OptionalColumn, Contains("b")] public string? OnContains { get; init; }
    [OptionalColumn, TextLength(2, 2)] public string? OnTextLength { get; init; }
    [OptionalColumn, ItemCount(1, 2)] public int[]? OnItemCount { get; init; }
    [OptionalColumn, DistinctItems] public int[]? OnDistinctItems { get; init; }
    [OptionalColumn, Finite] public double? OnFinite { get; init; }
    [OptionalColumn, NotNaN] public double? OnNotNaN { get; init; }
    [OptionalColumn, Email] public string? OnEmail { get; init; }
    [OptionalColumn, WebAddress] public string? OnWebAddress { get; init; }
    [OptionalColumn, PhoneNumber] public string? OnPhoneNumber { get; init; }
    [OptionalColumn, CurrencyCode] public string? OnCurrencyCode { get; init; }
    [OptionalColumn, NoNoise] public string? OnNoNoise { get; init; }
    [OptionalColumn, RequiredIf(nameof(Index), 1, 2)] public int? OnRequiredIf { get; init; }
    [OptionalColumn, Unique(Per = [nameof(Half)])] public int? OnUnique { get; init; }
    [OptionalColumn, Sorted(Descending = true, Strict = true)] public double? OnSorted { get; init; }
    [OptionalColumn, NullRate(0.5)] public string? OnNullRate { get; init; }
    [OptionalColumn, DistinctCount(1, 2)] public string? OnDistinctCount { get; init; }
    [OptionalColumn, Mean(2, 3, Per = [nameof(Half)])] public int? OnMean { get; init; }
    [OptionalColumn, Deviation(null, 1)] public double? OnDeviation { get; init; }
    [OptionalColumn, Quantile(0.25, 1.75, 1.75)] public double? OnQuantile { get; init; }
    [OptionalColumn, Sum("0.3", "0.3")] public decimal? OnSum { get; init; }
    [OptionalColumn, Freshness("P1D")] public DateOnly? OnFreshness { get; init; }
    [OptionalColumn, NoOutliers] public double? OnNoOutliers { get; init; }
    [OptionalColumn, OneSampleTTest(10)] public double? OnOneSampleTTest { get; init; }
    [OptionalColumn, TwoSampleTTest(nameof(Half), 0, 1, Relation = MeanRelation.Less, Alpha = 0.01)] public double? OnTwoSampleTTest { get; init; }
    [OptionalColumn, Accepts("int64")] public int? OnAccepts { get; init; }
    [OptionalColumn, References<Parent>(nameof(Parent.Id))] public int? OnReferences { get; init; }
    [OptionalColumn, DivisibleBy(3)] public int? OnDivisibleBy { get; init; }
    [OptionalColumn, NeverFalls] public double? OnNeverFalls { get; init; }

    [Check] private bool IsSmall => Free is not > 100;

    [Check] private bool IsNotFifty => !$"{Free}".Equals("50", StringComparison.Ordinal);

    [Check] private static bool IsNotThirty(Frame<Catalogue> frame) => frame.Free.Sum() != 30;
}

internal static class CatalogueForms
{
    public const string File = """
        formatVersion: 1
        name: Catalogue
        description: Every check.
        columns:
          Index: { type: int32, checks: [rowKey] }
          Half: { type: int32 }
          Free: { type: int32, nullable: true, optional: true }
          OnBetween: { type: int32, nullable: true, optional: true, checks: [{ between: [1, 5] }] }
          OnAtLeast: { type: date, nullable: true, optional: true, checks: [{ atLeast: 2024-01-01 }] }
          OnAtMost: { type: int32, nullable: true, optional: true, checks: [{ atMost: Index }] }
          OnGreaterThan: { type: decimal, nullable: true, optional: true, checks: [{ greaterThan: 0.10 }] }
          OnLessThan: { type: time, nullable: true, optional: true, checks: [{ lessThan: '12:00:00' }] }
          OnEqualTo: { type: string, nullable: true, optional: true, checks: [{ equalTo: a }] }
          OnNotEqualTo: { type: float64, nullable: true, optional: true, checks: [{ notEqualTo: 0 }] }
          OnCloseTo: { type: float64, nullable: true, optional: true, checks: [{ closeTo: [200, 0.01], relative: true }] }
          OnOneOf: { type: enum, values: [Cash, credit card, Voucher], nullable: true, optional: true, checks: [{ oneOf: [Cash, credit card] }] }
          OnNoneOf: { type: guid, nullable: true, optional: true, checks: [{ noneOf: [00000000-0000-0000-0000-000000000000] }] }
          OnMatches: { type: string, nullable: true, optional: true, checks: [{ matches: a+, severity: warning, tolerance: 0.1, tags: [t] }] }
          OnStartsWith: { type: string, nullable: true, optional: true, checks: [{ startsWith: a. }] }
          OnEndsWith: { type: string, nullable: true, optional: true, checks: [{ endsWith: é }] }
          OnContains: { type: string, nullable: true, optional: true, checks: [{ contains: b }] }
          OnTextLength: { type: string, nullable: true, optional: true, checks: [{ textLength: [2, 2] }] }
          OnItemCount: { type: list, items: { type: int32 }, nullable: true, optional: true, checks: [{ itemCount: [1, 2] }] }
          OnDistinctItems: { type: list, items: { type: int32 }, nullable: true, optional: true, checks: [distinctItems] }
          OnFinite: { type: float64, nullable: true, optional: true, checks: [finite] }
          OnNotNaN: { type: float64, nullable: true, optional: true, checks: [notNaN] }
          OnEmail: { type: string, nullable: true, optional: true, checks: [email] }
          OnWebAddress: { type: string, nullable: true, optional: true, checks: [webAddress] }
          OnPhoneNumber: { type: string, nullable: true, optional: true, checks: [phoneNumber] }
          OnCurrencyCode: { type: string, nullable: true, optional: true, checks: [currencyCode] }
          OnNoNoise: { type: string, nullable: true, optional: true, checks: [noNoise] }
          OnRequiredIf: { type: int32, nullable: true, optional: true, checks: [{ requiredIf: [Index, 1, 2] }] }
          OnUnique: { type: int32, nullable: true, optional: true, checks: [{ unique: true, per: Half }] }
          OnSorted: { type: float64, nullable: true, optional: true, checks: [{ sorted: true, descending: true, strict: true }] }
          OnNullRate: { type: string, nullable: true, optional: true, checks: [{ nullRate: 0.5 }] }
          OnDistinctCount: { type: string, nullable: true, optional: true, checks: [{ distinctCount: [1, 2] }] }
          OnMean: { type: int32, nullable: true, optional: true, checks: [{ mean: [2, 3], per: [Half] }] }
          OnDeviation: { type: float64, nullable: true, optional: true, checks: [{ deviation: [null, 1] }] }
          OnQuantile: { type: float64, nullable: true, optional: true, checks: [{ quantile: [0.25, 1.75, 1.75] }] }
          OnSum: { type: decimal, nullable: true, optional: true, checks: [{ sum: [0.3, 0.3] }] }
          OnFreshness: { type: date, nullable: true, optional: true, checks: [{ freshness: P1D }] }
          OnNoOutliers: { type: float64, nullable: true, optional: true, checks: [noOutliers] }
          OnOneSampleTTest: { type: float64, nullable: true, optional: true, checks: [{ oneSampleTTest: 10 }] }
          OnTwoSampleTTest: { type: float64, nullable: true, optional: true, checks: [{ twoSampleTTest: [Half, 0, 1], relation: less, alpha: 0.01 }] }
          OnAccepts: { type: int32, nullable: true, optional: true, checks: [{ accepts: [int64] }] }
          OnReferences: { type: int32, nullable: true, optional: true, checks: [{ references: [key], table: Parent }] }
          OnDivisibleBy: { type: int32, nullable: true, optional: true, checks: [{ custom: divisibleBy, arguments: [3] }] }
          OnNeverFalls: { type: float64, nullable: true, optional: true, checks: [{ custom: neverFalls }] }
        checks:
          - { rowCount: [1, 8] }
          - columnOrder
          - { custom: noSeven }
          - { name: IsSmall, expression: Free <= 100 }
          - { name: IsNotFifty, custom: Catalogue.IsNotFifty }
          - { name: IsNotThirty, custom: Catalogue.IsNotThirty }
        """;

    public static FrameContractBuilder Builder() => new FrameContractBuilder("Catalogue")
        .Column("Index", ColumnType.Int32, column => column.RowKey())
        .Column("Half", ColumnType.Int32)
        .Column("Free", ColumnType.Int32, column => column.Nullable().Optional())
        .Column("OnBetween", ColumnType.Int32, column => column.Nullable().Optional().Between(1, 5))
        .Column("OnAtLeast", ColumnType.Date, column => column.Nullable().Optional().AtLeast(new DateOnly(2024, 1, 1)))
        .Column("OnAtMost", ColumnType.Int32, column => column.Nullable().Optional().AtMost("Index"))
        .Column("OnGreaterThan", ColumnType.Decimal(), column => column.Nullable().Optional().GreaterThan(0.10m))
        .Column("OnLessThan", ColumnType.Time, column => column.Nullable().Optional().LessThan(new TimeOnly(12, 0)))
        .Column("OnEqualTo", ColumnType.String, column => column.Nullable().Optional().EqualTo("a"))
        .Column("OnNotEqualTo", ColumnType.Float64, column => column.Nullable().Optional().NotEqualTo(0))
        .Column("OnCloseTo", ColumnType.Float64, column => column.Nullable().Optional().CloseTo(200, 0.01, relative: true))
        .Column("OnOneOf", ColumnType.Enum("Cash", "credit card", "Voucher"), column => column.Nullable().Optional().OneOf("Cash", "credit card"))
        .Column("OnNoneOf", ColumnType.Guid, column => column.Nullable().Optional().NoneOf(Guid.Empty))
        .Column("OnMatches", ColumnType.String, column => column.Nullable().Optional().Matches("a+").WithSeverity(CheckSeverity.Warning).WithTolerance(0.1).WithTags("t"))
        .Column("OnStartsWith", ColumnType.String, column => column.Nullable().Optional().StartsWith("a."))
        .Column("OnEndsWith", ColumnType.String, column => column.Nullable().Optional().EndsWith("é"))
        .Column("OnContains", ColumnType.String, column => column.Nullable().Optional().Contains("b"))
        .Column("OnTextLength", ColumnType.String, column => column.Nullable().Optional().TextLength(2, 2))
        .Column("OnItemCount", ColumnType.Int32, column => column.InList().Nullable().Optional().ItemCount(1, 2))
        .Column("OnDistinctItems", ColumnType.Int32, column => column.InList().Nullable().Optional().DistinctItems())
        .Column("OnFinite", ColumnType.Float64, column => column.Nullable().Optional().Finite())
        .Column("OnNotNaN", ColumnType.Float64, column => column.Nullable().Optional().NotNaN())
        .Column("OnEmail", ColumnType.String, column => column.Nullable().Optional().Email())
        .Column("OnWebAddress", ColumnType.String, column => column.Nullable().Optional().WebAddress())
        .Column("OnPhoneNumber", ColumnType.String, column => column.Nullable().Optional().PhoneNumber())
        .Column("OnCurrencyCode", ColumnType.String, column => column.Nullable().Optional().CurrencyCode())
        .Column("OnNoNoise", ColumnType.String, column => column.Nullable().Optional().NoNoise())
        .Column("OnRequiredIf", ColumnType.Int32, column => column.Nullable().Optional().RequiredIf("Index", 1, 2))
        .Column("OnUnique", ColumnType.Int32, column => column.Nullable().Optional().Unique().Per("Half"))
        .Column("OnSorted", ColumnType.Float64, column => column.Nullable().Optional().Sorted(descending: true, strict: true))
        .Column("OnNullRate", ColumnType.String, column => column.Nullable().Optional().NullRate(0.5))
        .Column("OnDistinctCount", ColumnType.String, column => column.Nullable().Optional().DistinctCount(1, 2))
        .Column("OnMean", ColumnType.Int32, column => column.Nullable().Optional().Mean(2, 3).Per("Half"))
        .Column("OnDeviation", ColumnType.Float64, column => column.Nullable().Optional().Deviation(null, 1))
        .Column("OnQuantile", ColumnType.Float64, column => column.Nullable().Optional().Quantile(0.25, 1.75, 1.75))
        .Column("OnSum", ColumnType.Decimal(), column => column.Nullable().Optional().Sum(0.3m, 0.3m))
        .Column("OnFreshness", ColumnType.Date, column => column.Nullable().Optional().Freshness(TimeSpan.FromDays(1)))
        .Column("OnNoOutliers", ColumnType.Float64, column => column.Nullable().Optional().NoOutliers())
        .Column("OnOneSampleTTest", ColumnType.Float64, column => column.Nullable().Optional().OneSampleTTest(10))
        .Column("OnTwoSampleTTest", ColumnType.Float64, column => column.Nullable().Optional().TwoSampleTTest("Half", 0, 1, MeanRelation.Less, 0.01))
        .Column("OnAccepts", ColumnType.Int32, column => column.Nullable().Optional().Accepts("int64"))
        .Column("OnReferences", ColumnType.Int32, column => column.Nullable().Optional().References("Parent", "key"))
        .Column("OnDivisibleBy", ColumnType.Int32, column => column.Nullable().Optional().Check(new DivisibleByAttribute(3)))
        .Column("OnNeverFalls", ColumnType.Float64, column => column.Nullable().Optional().Check(new NeverFallsAttribute()))
        .RowCount(1, 8)
        .ColumnOrder()
        .Check(new NoSevenAttribute())
        .Check("IsSmall", "Free <= 100");

    public static void Register()
    {
        FramePlugins.Register(new Plugin("divisibleBy", arguments => new DivisibleByAttribute(int.Parse(arguments[0], null))));
        FramePlugins.Register(new Plugin("neverFalls", _ => new NeverFallsAttribute()));
        FramePlugins.Register(new Plugin("noSeven", _ => new NoSevenAttribute()));
        CheckPlugin.RegisterRules<Catalogue>();
    }

    private sealed class Plugin(string name, Func<IReadOnlyList<string>, FrameCheckAttribute> create) : CheckPlugin(name)
    {
        public override FrameCheckAttribute Create(IReadOnlyList<string> arguments) => create(arguments);
    }
}
