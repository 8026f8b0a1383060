using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Expressions;

/// <summary>Picks a kernel for each node of a tree, once, so that a batch pays only for the work on its rows.</summary>
internal static class Compiler
{
    public static Evaluator Compile(Node node) => node switch
    {
        ColumnNode { Index: var index, Type: var type } => (batch, _) =>
            new Outcome(ReferenceEquals(batch.Columns[index].Type, type) ? batch.Columns[index] : batch.Columns[index] with { Type = type }),
        ConstantNode constant => (batch, allocator) => new Outcome(Repeat(constant, batch.RowCount, allocator)),
        CallNode { Op: <= Op.Require } call => Logic.Compile(call.Op, Array.ConvertAll(call.Operands, Compile)),
        FunctionNode call => PropagatingNulls(call.Function, Array.ConvertAll(call.Operands, Compile)),
        _ => Compile((CallNode)node),
    };

    public static Chunk Repeat(ConstantNode constant, int length, Allocator allocator)
    {
        switch (constant.Value)
        {
            case null:
                return Chunk.Nulls(constant.Type, length, allocator);
            case bool flag:
                return new BoolChunk(Bitmap.Filled(length, flag, allocator));
            case string text:
                return TextChunk.Repeat(Encoding.UTF8.GetBytes(text), length, allocator);
            case Chunk one:
                return one.Gather(new int[length], allocator);
            default:
                FixedChunk chunk = FixedChunk.Allocate(constant.Type, length, allocator);
                chunk.Storage.Fill(chunk, constant.Value);
                return chunk;
        }
    }

    private static Evaluator Compile(CallNode call)
    {
        if (call is { Op: Op.Equal or Op.NotEqual, Operands: [_, ConstantNode { Value: string }] })
        {
            Node member = Nodes.Call(Op.In, call.Operands);
            return Compile(call.Op == Op.Equal ? member : Nodes.Not(member));
        }

        // These take their constants when they are prepared, not as columns.
        bool hasConstants = call.Op is Op.Between or Op.In or Op.Matches || (call.Operands is [var text, ConstantNode { Value: string }] && text.Type.Is(TypeFamilies.Text));
        object[] constants = hasConstants ? [.. call.Operands.Skip(1).Select(operand => ((ConstantNode)operand).Value!)] : [];
        ColumnType subject = call.Operands[0].Type;
        Function function = call.Op switch
        {
            Op.Cast or Op.WrappingCast => Casts.For(subject, call.Type, call.Op == Op.WrappingCast),
            Op.Count or Op.AllDistinct => ListFunctions.For(call.Op),
            >= Op.Year => DateFunctions.For(call.Op, subject),
            _ when subject.Is(TypeFamilies.Text) => TextFunctions.For(call.Op, constants),
            _ when subject.Is(TypeFamilies.Bool) => Logic.Compare(call.Op, constants),
            _ => FixedValues.Of(subject).Visit(new NumberFunctions(call.Op, constants)),
        };
        return PropagatingNulls(function, Array.ConvertAll(hasConstants ? call.Operands[..1] : call.Operands, Compile));
    }

    private static Evaluator PropagatingNulls(Function function, Evaluator[] operands) => (batch, allocator) =>
    {
        var values = new Chunk[operands.Length];
        Bitmap? validity = null;
        Fault[] faults = [];
        for (int i = 0; i < operands.Length; i++)
        {
            Outcome operand = operands[i](batch, allocator);
            values[i] = operand.Values;
            validity = Bitmap.Intersect(validity, operand.Values.Validity, allocator);
            faults = operand.Faults.Length == 0 ? faults : [.. faults, .. operand.Faults];
        }

        Outcome result = function(values, allocator);
        foreach (Fault fault in result.Faults)
        {
            faults = [.. faults, .. Fault.Of(fault.Reason, fault.Rows.And(validity, allocator))];
        }

        validity = Bitmap.Intersect(validity, result.Values.Validity, allocator);
        return new Outcome(validity is null ? result.Values : result.Values with { Validity = validity }, faults);
    };
}
