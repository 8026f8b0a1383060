using TypedFrames.CompilerServices;
using TypedFrames.Data;

namespace TypedFrames.Contracts;

internal interface IRecordMapping
{
    ContractSpec Spec { get; }
}

/// <summary>A schema record inside another, held as a struct.</summary>
internal sealed class RecordMapping<T>(FrameContract<T> contract) : ColumnMapping<T>(ColumnType.StructOf(contract.Mapper.Fields)), IRecordMapping
{
    public ContractSpec Spec => contract.Spec;

    internal override T Read(Chunk chunk, int row) => contract.Mapper.RequireReadRow()(new RowReader(contract.Mapper.Mappings, ((StructChunk)chunk).Fields, []) { Row = row });

    internal override Chunk Write(ReadOnlySpan<T> values) => new StructChunk(Type, values.Length, contract.Mapper.Write(values, first: 0, members: []).Columns);
}
