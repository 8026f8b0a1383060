using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Contracts;

/// <summary>Turns a contract's sets of columns into the columns that a source has for them.</summary>
internal static class ColumnSets
{
    /// <summary>The members come after the other columns. A set that must be there and is not stays as one column, which is then missing.</summary>
    /// <param name="contract">The contract.</param>
    /// <param name="unclaimed">The source's names that no other column of the contract binds to.</param>
    public static FrameContract Expand(FrameContract contract, IEnumerable<string> unclaimed)
    {
        List<ColumnSpec> columns = [.. contract.Spec.Columns.Where(column => column.Pattern is null)];
        string[] free = [.. unclaimed];
        foreach (ColumnSpec set in contract.Spec.Columns.Where(column => column.Pattern is not null))
        {
            Bitmap matching = Bitmap.Allocate(free.Length, Allocator.Heap);
            new Pattern(set.Pattern!).Match(TextChunk.Of(free).View, matching.Words);
            string[] members = [.. matching.SetRows().Select(at => free[at])];
            free = [.. free.Except(members)];
            columns.AddRange((members.Length > 0 || set.Field.IsOptional ? members : [set.Pattern!])
                .Select(name => ContractEditing.CopyOf(contract, set, name).With(field => field with { Set = set.Name, IsOptional = false, FormerNames = [] }) with { Pattern = null }));
        }

        return new FrameContract(contract.Spec with { Columns = [.. columns], Groups = [] });
    }
}
