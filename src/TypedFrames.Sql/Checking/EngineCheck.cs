using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>What the checks of one validation share as they run.</summary>
internal sealed record CheckContext(Session Session, int MaxExamples, DateTimeOffset Now, Job Job)
{
    public long Rows { get; set; }
}

/// <summary>One check, lowered to SQL. It takes what it can from the scan that all share, and asks for the rest itself.</summary>
internal abstract class EngineCheck(PlannedCheck check)
{
    public PlannedCheck Check => check;

    /// <summary>True for each row that fails. Null if its failures are not rows.</summary>
    public virtual Sql? FailingRows => null;

    /// <summary>Why the engine turned out not to know the answer, if it does not.</summary>
    public string? Doubt { get; protected set; }

    public long Failures { get; protected set; }

    public ExampleRun? Examples { get; protected set; }

    public Verdict? Verdict { get; protected set; }

    /// <summary>Adds its columns to the shared scan, and gives what reads them. Null if it has none.</summary>
    public virtual Action<Row>? Join(Query scan, CheckContext? context) => null;

    /// <summary>Its own query that counts its failures, if it has one.</summary>
    public virtual Sql? Print() => null;

    /// <summary>Follows the shared scan.</summary>
    public virtual ValueTask FinishAsync(CheckContext context) => ValueTask.CompletedTask;

    /// <summary>Counts the rows in doubt, and gives what notes the first kind that there is.</summary>
    protected Action<Row> CountDoubts(Query query, IEnumerable<Hazard> hazards)
    {
        (string Reason, int Place)[] doubts = [.. hazards.Where(hazard => hazard.IsDoubt).GroupBy(hazard => hazard.Reason)
            .Select(alike => (alike.Key, query.Add(Sql.CountOf(Sql.Or(alike.Select(hazard => hazard.Rows))), $"{check.Title} (undecided)")))];
        return row => Doubt ??= doubts.Where(doubt => row.Count(doubt.Place) > 0).Select(doubt => $"{doubt.Reason} ({Wording.Count(row.Count(doubt.Place), "time")})").FirstOrDefault();
    }
}
