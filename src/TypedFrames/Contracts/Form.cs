using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Contracts;

/// <summary>What a check comes down to. The set is closed: executors know forms, and never checks.</summary>
/// <param name="Complaint">What is wrong with a failing value, to follow "amount is -1, ".</param>
/// <param name="Reads">The contract's columns that it looks at.</param>
internal abstract record Form(string Complaint, int[] Reads);

/// <summary>A condition on each row. A row fails where it is false or faults; null passes.</summary>
internal sealed record RowForm(Node Condition, string Complaint)
    : Form(Complaint, [.. Condition.Walk().OfType<ColumnNode>().Select(column => column.Index).Distinct()])
{
    public Evaluator Evaluate { get; } = Compiler.Compile(Condition);
}

/// <summary>No two rows may have the same values in these columns.</summary>
internal sealed record KeyForm(int[] Reads) : Form("a repeat of an earlier row", Reads);

/// <summary>Arbitrary C#, which is given a batch and the rows to leave out, and answers as a <see cref="RowForm"/> does.</summary>
internal sealed record OpaqueForm(Func<Batch, Bitmap?, Allocator, Outcome> Evaluate, string Complaint, int[] Reads) : Form(Complaint, Reads);

/// <summary>A check of a contract, ready to run.</summary>
/// <param name="Check">As it was declared.</param>
/// <param name="Column">The column that it is reported under, if any.</param>
/// <param name="Form">What it comes down to.</param>
internal sealed record Rule(Check Check, int? Column, Form Form);
