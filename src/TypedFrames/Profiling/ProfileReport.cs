using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>What a table holds. Its size does not grow with the rows, and it can be saved, merged and used as the reference for drift.</summary>
public sealed class ProfileReport
{
    internal ProfileReport(TableFacts facts, IReadOnlyList<FrameNotice> notices) =>
        (Facts, Notices, Columns) = (facts, notices, Array.AsReadOnly(Array.ConvertAll(facts.Columns, column => new ColumnProfile(column))));

    /// <summary>The number of rows.</summary>
    public long RowCount => Facts.Rows;

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<ColumnProfile> Columns { get; }

    /// <summary>How many rows repeat an earlier one in every column.</summary>
    public long DuplicateRows => RowCount - Facts.DistinctRows.Count;

    /// <summary>Whether <see cref="DuplicateRows"/> is an estimate.</summary>
    public bool AreDuplicateRowsEstimated => !Facts.DistinctRows.IsExact;

    /// <summary>The columns, other than floats, that have no null and no repeat; or where the first rows show none, up to three such pairs.</summary>
    public IReadOnlyList<CandidateKey> CandidateKeys => field ??= RowCount < 2 || (DuplicateRows > 0 && !AreDuplicateRowsEstimated) ? [] :
    [
        .. Columns.Where(column => KeySearch.MayBeKey(column.Type) && column.Distinct == RowCount).Select(column => new CandidateKey(column.IsDistinctEstimated, column.Name)),
        .. Facts.PairKeys.Select(key => new CandidateKey(!key.Distinct.IsExact, Columns[key.First].Name, Columns[key.Second].Name)),
    ];

    /// <summary>One for each pair of columns of numbers, if <see cref="FrameProfileOptions.Correlations"/> asked for them.</summary>
    public IReadOnlyList<ColumnCorrelation> Correlations => field ??= [.. Facts.Covariations.Select(pair =>
        new ColumnCorrelation(Columns[pair.First].Name, Columns[pair.Second].Name, double.IsFinite(pair.Moments.Correlation) ? pair.Moments.Correlation : null))];

    /// <summary>The cleaning steps that its figures suggest.</summary>
    public IReadOnlyList<CleaningSuggestion> Suggestions => field ??= [.. Advice.For(this)];

    /// <summary>Whether its values were taken out.</summary>
    public bool IsRedacted => Facts.IsRedacted;

    /// <summary>Whatever was guessed in reading the table.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    internal TableFacts Facts { get; }

    /// <summary>The column of that name, or else the only one that differs from it just in case, spaces, <c>_</c> and <c>-</c>.</summary>
    /// <exception cref="FrameException">There is none.</exception>
    public ColumnProfile this[string name] => NameMatching.Find(Arguments.Given(name), Facts.Names) is >= 0 and var at
        ? Columns[at]
        : throw new FrameException(ErrorCodes.UnknownColumn, $"The profile has no column {Wording.Quote(name)}.", NameMatching.Suggest(name, Facts.Names, "columns"));

    /// <summary>Reads what <see cref="ToJson"/> gave.</summary>
    /// <exception cref="FrameException">It is not a profile, or is damaged.</exception>
    public static ProfileReport Parse(string json) => ProfileFile.Parse(Arguments.Given(json), "The text");

    /// <summary>Reads a saved profile.</summary>
    /// <exception cref="FrameException">The file cannot be read, is not a profile, or is damaged.</exception>
    public static ProfileReport Load(string path) => Job.Run(null, job => ProfileFile.LoadAsync(path, job), CancellationToken.None);

    /// <inheritdoc cref="Load"/>
    public static Task<ProfileReport> LoadAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => ProfileFile.LoadAsync(path, job), cancellationToken);

    /// <summary>Writes it to a JSON file.</summary>
    public void Save(string path) => Job.Run(null, job => TextFile.WriteAsync(path, ToJson() + "\n", job), CancellationToken.None);

    /// <inheritdoc cref="Save"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => TextFile.WriteAsync(path, ToJson() + "\n", job), cancellationToken);

    /// <summary>The profile of both tables' rows together. A column that one lacks is null in its rows.</summary>
    /// <exception cref="FrameException">Either is redacted, or a column holds another kind of value in each.</exception>
    public ProfileReport Merge(ProfileReport other) => new(Facts.Merge(Arguments.Given(other).Facts), [.. Notices.Concat(other.Notices).Concat(Facts.MergeNotices(other.Facts)).DistinctBy(notice => notice.Message)]);

    /// <summary>A profile that holds no value of the table and no hash of one: no extremes, quantiles, histograms or commonest values, and no notices.</summary>
    public ProfileReport Redact() => new(Facts.Redacted(), []);

    /// <summary>The table's health, from 0 to 100.</summary>
    /// <param name="validation">A report on the same table, which then counts for half.</param>
    /// <exception cref="FrameException">The profile is redacted.</exception>
    public HealthScore Score(ValidationReport? validation = null) => Health.Of(this, validation);

    /// <summary>Checks how far the rows, nulls, duplicates and means have moved from those of an earlier profile.</summary>
    public GateReport Gate(ProfileReport reference, FrameGateOptions? options = null) => Gates.Check(Arguments.Given(reference), this, options ?? new());

    /// <summary>The profile as it is saved, and as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("profile", Notices, json => ProfileJson.Write(json, this));

    /// <summary>A line for each column, and the suggestions.</summary>
    public override string ToString() => string.Join(Environment.NewLine, ProfileText.Lines(this).Select(line => Wording.Printable(line)));
}
