using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>What the checks that are written in C# share.</summary>
internal static class CodeChecks
{
    public const string Key = "custom";

    private const int MostReasons = 16;

    /// <summary>Stands in until an attribute has made its own kind, which its base constructor cannot be given.</summary>
    public static CheckKind Unbound { get; } = new(Key, TypeFamilies.None, [], _ => throw new InvalidOperationException("The check has no code."));

    public static Check Bind(Check check, string name, bool onTable, Func<CheckSite, Form> lower, ArgumentRole role = ArgumentRole.Text) => check with
    {
        Kind = new CheckKind($"{Key}: {name}", onTable ? TypeFamilies.None : TypeFamilies.Any, [role], lower) { TakesList = true, FitsTable = onTable, RegisteredName = name },
        Name = name,
    };

    /// <summary>A test of each value of the check's column that is not null.</summary>
    public static OpaqueForm OnValues(CheckSite site, Func<Chunk, int, bool> test)
    {
        int at = site.Column.Index;
        Outcome Evaluate(Batch batch, Bitmap? skipped, Allocator allocator)
        {
            // The user's code may answer otherwise tomorrow, so what it says of a dictionary's entry is kept for one batch only.
            Chunk values = batch.Columns[at];
            (FixedChunk? indices, bool?[] known) = values is DictionaryChunk coded && coded.Entries.Length <= coded.Length ? (coded.Indices, new bool?[coded.Entries.Length]) : (null, []);
            return RowByRow(batch.RowCount, skipped, row => values.IsNull(row) || (indices is null ? test(values, row) : known[indices.As<int>()[row]] ??= test(values, row)), allocator);
        }

        return new OpaqueForm(Evaluate, $"which breaks {site.Check.Name}", [at]);
    }

    /// <summary>A row on which the test throws fails, with the reason.</summary>
    public static Outcome RowByRow(int rows, Bitmap? skipped, Func<int, bool> test, Allocator allocator)
    {
        Bitmap passed = Bitmap.Filled(rows, true, allocator);
        var faults = new List<Fault>();
        for (int row = 0; row < rows; row++)
        {
            try
            {
                passed[row] = skipped?[row] == true || test(row);
            }
            catch (Exception error) when (IsTheChecksOwn(error))
            {
                // Messages may differ for every row, and each reason costs a bitmap.
                string reason = faults.Count < MostReasons ? Threw(error) : $"it threw {error.GetType().Name}";
                if (!faults.Exists(fault => fault.Reason == reason))
                {
                    faults.Add(new Fault(reason, Bitmap.Filled(rows, false, allocator)));
                }

                faults.Find(fault => fault.Reason == reason).Rows[row] = true;
            }
        }

        return new Outcome(new BoolChunk(passed), [.. faults]);
    }

    public static bool IsTheChecksOwn(Exception error) => error is not (OutOfMemoryException or OperationCanceledException);

    public static string Threw(Exception error) => $"it threw {error.GetType().Name}: {error.Message.TrimEnd('.')}";
}
