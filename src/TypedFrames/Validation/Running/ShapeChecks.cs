using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Validation;

/// <summary>What can be said of a source's columns before any row is checked.</summary>
internal sealed class ShapeChecks(FrameContract contract, ColumnBinding binding, TableReader reader, ReadPurpose purpose)
{
    public async ValueTask RunAsync(Runner[] runners, Tallies tallies)
    {
        for (int at = 0; at < runners.Length; at++)
        {
            PlannedCheck check = runners[at].Check;
            if (!binding.IsComplete && check.IsImplied(PlannedCheck.Present) && binding.Lacks(check.Reads[0]))
            {
                tallies.Fail(at, null, binding.DescribeAbsence(check.Reads[0]));
            }
            else if (check.Rule?.Form is ShapeForm form && form.FindProblem(binding.Sources, column => OwnField(column)?.Type) is { } problem)
            {
                tallies.Fail(at, null, problem + ".");
            }
            else if (check.IsImplied(PlannedCheck.Extra))
            {
                UntypedRead unnamed = await UntypedRead.PlanAsync(reader, [.. binding.Extras.Where(reader.IsDoubtful)], purpose).ConfigureAwait(false);
                foreach (string name in binding.Extras.Where(extra => !reader.IsDoubtful(extra)).Select(extra => reader.ColumnNames[extra]).Concat(unnamed.Fields.Select(field => field.Name)))
                {
                    tallies.Fail(at, name, $"column {Wording.Quote(name)} is not in the contract.");
                }
            }
        }
    }

    /// <summary>Text that was inferred to be numbers cannot be had back: 1.10 has become 1.1. That must not get into a frame unnoticed.</summary>
    public void Notify(Job job)
    {
        if (binding.DescribeLooseMatches() is { } matches)
        {
            job.Notice(NoticeCodes.ColumnMatched, $"{reader.Name}: {matches}.");
        }

        const string Hint = "Read the file with the contract itself, or with AsText.";
        for (int column = 0; column < binding.Sources.Length; column++)
        {
            if (contract.Scope.Fields[column].Type.Is(TypeFamilies.Text) && OwnField(column) is { LostSpelling: true } own)
            {
                string problem = $"Column {Wording.Quote(own.Name)} is to be text, but was read as {own.Type}, which lost how its values were written.";
                job.Notice(NoticeCodes.SpellingLost, purpose.KeepsRows ? throw new FrameException(ErrorCodes.WrongType, problem, Hint) : $"{problem} {Hint}");
            }
        }
    }

    private Field? OwnField(int column) => reader.IsUntyped || binding.Sources[column] < 0 ? null : reader.DeclaredField(binding.Sources[column]);
}
