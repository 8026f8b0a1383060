using System.Text;
using System.Text.Json.Nodes;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair;
using TypedFrames.Shared;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames;

// Where a step is given no columns, it takes all that suit it and are not protected.
public sealed partial class RepairPlan
{
    /// <summary>Takes the whitespace from around text, and the characters that neither show nor mean anything from within it.</summary>
    public RepairPlan Trim(params string[] columns) => Add("trim", columns);

    /// <summary>Restores UTF-8 text that was read in another encoding.</summary>
    public RepairPlan MendEncoding(params string[] columns) => Add("mendEncoding", columns);

    /// <summary>Puts text in one case.</summary>
    public RepairPlan Case(TextCase to, params string[] columns) => Add("case", columns, ("to", Word(to)));

    /// <summary>Puts text in one Unicode normal form.</summary>
    public RepairPlan UnicodeForm(NormalizationForm to, params string[] columns) => Add("unicodeForm", columns, ("to", Word(to)));

    /// <summary>Gives categories that differ only in case or spacing their commonest spelling.</summary>
    public RepairPlan UnifySpellings(params string[] columns) => Add("unifySpellings", columns);

    /// <summary>Replaces whole values, each given in its invariant or ISO spelling. A replacement may be null.</summary>
    public RepairPlan Replace(IReadOnlyDictionary<string, string?> values, params string[] columns) => Add("replace", columns, ("values", Map(Arguments.Given(values))));

    /// <summary>Replaces each match of a .NET pattern within text. The replacement may hold <c>$1</c>.</summary>
    public RepairPlan Replace(string pattern, string replacement, params string[] columns) => Add("replace", columns, ("pattern", pattern), ("with", replacement));

    /// <summary>Writes quantities such as <c>1.5 kg</c> as bare numbers in one unit. A cast can follow.</summary>
    public RepairPlan Unit(string unit, params string[] columns) => Add("unit", columns, ("to", unit));

    /// <summary>Changes a column's type, losing nothing.</summary>
    /// <param name="column">The column.</param>
    /// <param name="type">Any type but a list or a struct.</param>
    /// <param name="nullsInvalid">Whether a value that does not convert becomes null, and not an error.</param>
    /// <param name="format">How its text is written, as in a contract.</param>
    public RepairPlan Cast(string column, ColumnType type, bool nullsInvalid = false, string? format = null) =>
        new([.. Steps, TypeSteps.Cast(new Field(column, Arguments.Given(type)) { Format = format }, nullsInvalid)], [.. Protected]);

    /// <summary>Rounds floats and decimals, half to even.</summary>
    public RepairPlan Round(int digits, params string[] columns) => Add("round", columns, ("digits", digits));

    /// <summary>Moves numbers that are outside some bounds to the nearer one. Either may be null.</summary>
    public RepairPlan Clip(double? low, double? high, params string[] columns) => Add("clip", columns, ("low", Checked(low)), ("high", Checked(high)));

    /// <summary>Finds outliers, and deals with them. With no columns named, it leaves identifiers, codes and flags alone.</summary>
    public RepairPlan Outliers(OutlierRule rule, OutlierAction action, params string[] columns) => Add("outliers", columns, ("rule", Word(rule)), ("action", Word(action)));

    /// <summary>Fills nulls from the rest of their column or row. With no columns named, any method but forward leaves identifiers, dates and free text alone.</summary>
    public RepairPlan Fill(FillMethod method, params string[] columns) => Add("fill", columns, ("method", Word(method)));

    /// <summary>Fills nulls with one value.</summary>
    public RepairPlan FillWith(object value, params string[] columns) => Add("fill", columns, ("value", Literal.Spell(Arguments.Given(value))));

    /// <summary>Fills nulls by the mean, median or mode of the rows that have the same value in another column, or else of them all.</summary>
    public RepairPlan FillByGroup(string by, FillMethod method, params string[] columns) => Add("fill", columns, ("method", Word(method)), ("by", Arguments.Given(by)));

    /// <summary>Adds a column such as <c>age_was_missing</c> for each of some. It goes before the step that fills them.</summary>
    public RepairPlan MarkMissing(params string[] columns) => Add("markMissing", columns);

    /// <summary>Drops the rows in which any of the columns is null.</summary>
    public RepairPlan DropNulls(params string[] columns) => Add("dropNulls", columns);

    /// <summary>Keeps only the rows in which any of the columns is null.</summary>
    public RepairPlan KeepOnlyNulls(params string[] columns) => Add("keepOnlyNulls", columns);

    /// <summary>Keeps the rows for which a condition, written as in a contract, is true.</summary>
    public RepairPlan Filter(string condition) => Add("filter", [], ("keep", condition));

    /// <summary>Drops rows that are equal in some columns, or in all. Null equals null.</summary>
    public RepairPlan DropDuplicates(KeptDuplicate keep = KeptDuplicate.First, params string[] columns) => Add("dropDuplicates", columns, ("keep", Word(keep)));

    /// <summary>Drops rows that share at least so much of their words, by Jaccard's measure, with an earlier one.</summary>
    public RepairPlan DropNearDuplicates(double similarity = 0.85, params string[] columns) => Add("nearDuplicates", columns, ("similarity", Checked(similarity)), ("drop", true));

    /// <summary>Drops rows whose text in some columns is within so many edits of an earlier one's.</summary>
    public RepairPlan DropNearDuplicatesByEdits(int edits, params string[] columns) => Add("nearDuplicates", columns, ("edits", edits), ("drop", true));

    /// <summary>Drops columns.</summary>
    public RepairPlan DropColumns(params string[] columns) => Add("dropColumns", columns);

    /// <summary>Drops the columns whose whole name matches a .NET pattern.</summary>
    public RepairPlan DropColumnsMatching(string pattern) => Add("dropColumns", [], ("pattern", pattern));

    /// <summary>Drops the columns in which every row has the same value, or is null.</summary>
    public RepairPlan DropConstantColumns() => Add("dropConstantColumns", []);

    /// <summary>Puts every column's name in <c>snake_case</c>.</summary>
    public RepairPlan CleanNames() => Add("cleanNames", []);

    /// <summary>Renames a column.</summary>
    public RepairPlan Rename(string column, string newName) => Add("rename", [column], ("to", newName));

    /// <summary>Adds a column with the first value of some that is not null. If it is one of those, it is filled in place.</summary>
    public RepairPlan Coalesce(string into, params string[] columns) => Add("coalesce", columns, ("into", into));

    /// <summary>Adds a column of text that joins the values of some, leaving out nulls.</summary>
    public RepairPlan Combine(string into, string separator, params string[] columns) => Add("combine", columns, ("into", into), ("separator", separator));

    /// <summary>Adds the ratio of two columns, which is null where it would not be finite.</summary>
    public RepairPlan Divide(string into, string dividend, string divisor) => Add("divide", [dividend, divisor], ("into", into));

    /// <summary>Adds the <see cref="RepairPlugin"/> of that name as a step.</summary>
    public RepairPlan Custom(string name, params string[] arguments) => Add("custom", [], ("name", name), ("arguments", List(arguments)));

    // As text, NaN is refused with the setting's name. Left out, it would silently mean the default.
    private static JsonNode? Checked(double? number) => number is double.NaN ? "NaN" : Real(number);

    private RepairPlan Add(string name, string[] columns, params (string Key, JsonNode? Value)[] settings) => new([.. Steps, new RepairStep(name, Arguments.Given(columns), settings)], [.. Protected]);
}
