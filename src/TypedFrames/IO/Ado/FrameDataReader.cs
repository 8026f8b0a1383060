using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Frames, one after another, as the rows of one result.</summary>
[SuppressMessage("Design", "CA1010", Justification = "ADO.NET's readers are enumerated as records.")]
[SuppressMessage("Usage", "CA2201", Justification = "ADO.NET's contract names IndexOutOfRangeException for an unknown column.")]
internal sealed class FrameDataReader : DbDataReader, IDbColumnSchemaGenerator
{
    private readonly IAsyncEnumerator<Frame> frames;
    private readonly Field[] fields;
    private readonly Func<Chunk, int, object>[] values;
    private Frame frame;
    private Batch batch = new(0, []);
    private (Chunk? Column, int Row, object? Value) inPieces;
    private int nextChunk;
    private int row = -1;
    private bool hasRows;
    private bool isExhausted;
    private bool isClosed;

    /// <param name="frames">Stands at its first frame.</param>
    /// <param name="isOnly">Whether no other follows. If one may, only a schema can promise that a column has no nulls.</param>
    private FrameDataReader(IAsyncEnumerator<Frame> frames, bool isOnly)
    {
        (this.frames, frame) = (frames, frames.Current.Finished());
        fields = [.. frame.GetFields().Select((field, at) => field with { IsNullable = field.IsNullable || !(isOnly || at < frame.TypedColumns) })];
        values = Array.ConvertAll(fields, field => AdoTypes.ValuesOf(field.Type));
    }

    public override int Depth => 0;

    public override int FieldCount => fields.Length;

    public override bool HasRows => hasRows;

    public override bool IsClosed => isClosed;

    public override int RecordsAffected => -1;

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public static async ValueTask<DbDataReader> OpenAsync(IAsyncEnumerator<Frame> frames, bool isOnly = false)
    {
        try
        {
            FrameDataReader reader = await frames.MoveNextAsync().ConfigureAwait(false)
                ? new(frames, isOnly)
                : throw new FrameException(ErrorCodes.Usage, "There is no batch to take the columns from.", "Give at least one, if only an empty one.");
            reader.hasRows = await reader.NextBatchAsync().ConfigureAwait(false);
            return reader;
        }
        catch
        {
            await frames.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Waits only where the frames come from an asynchronous source, which has no blocking read.</summary>
    public static T Wait<T>(ValueTask<T> task) => task.IsCompleted ? task.GetAwaiter().GetResult() : task.AsTask().GetAwaiter().GetResult();

    public override bool Read() => Wait(StepAsync());

    public override Task<bool> ReadAsync(CancellationToken cancellationToken) => cancellationToken.IsCancellationRequested ? Task.FromCanceled<bool>(cancellationToken) : StepAsync().AsTask();

    public override bool NextResult()
    {
        (isExhausted, batch) = (true, new Batch(0, []));
        return false;
    }

    public override void Close() => Wait(ShutAsync());

    public override Task CloseAsync() => ShutAsync().AsTask();

    public override async ValueTask DisposeAsync()
    {
        await ShutAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }

    public ReadOnlyCollection<DbColumn> GetColumnSchema() => [.. fields.Select(DbColumn (field, at) => new AdoTypes.Column(field, at))];

    public override DataTable GetSchemaTable() => AdoTypes.SchemaTable(GetColumnSchema());

    public override string GetName(int ordinal) => fields[ordinal].Name;

    public override int GetOrdinal(string name) => NameMatching.Find(name, frame.ColumnNames) is >= 0 and var at
        ? at
        : throw new IndexOutOfRangeException($"There is no column {Wording.Quote(name)}. {NameMatching.Suggest(name, frame.ColumnNames, "columns")}");

    public override string GetDataTypeName(int ordinal) => fields[ordinal].Type.ToString();

    [return: DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties)]
    public override Type GetFieldType(int ordinal) => AdoTypes.ClrTypeOf(fields[ordinal].Type);

    public override bool IsDBNull(int ordinal) => Current(ordinal).IsNull(row);

    public override object GetValue(int ordinal) => values[ordinal](Current(ordinal), row);

    public override int GetValues(object[] values)
    {
        int count = Math.Min(values.Length, FieldCount);
        for (int at = 0; at < count; at++)
        {
            values[at] = GetValue(at);
        }

        return count;
    }

    /// <summary>Also gives a number in another type that holds it exactly, an enum from its name or its number, and dates and times in the types that older code asks for.</summary>
    public override T GetFieldValue<T>(int ordinal)
    {
        object value = GetValue(ordinal);
        ClrType wanted = ClrType.Of(typeof(T));
        return value switch
        {
            T same => same,
            DBNull when wanted.Plain != typeof(T) => default!,
            DateOnly date when wanted.Kind == TypeKind.DateTime => (T)(object)date.ToDateTime(default),
            DateTimeOffset instant when wanted.Kind == TypeKind.DateTime => (T)(object)instant.UtcDateTime,
            TimeOnly time when wanted.Kind == TypeKind.Duration => (T)(object)time.ToTimeSpan(),
            string name when wanted.Enum is { } members && Array.IndexOf(members.Names, name) is >= 0 and var at => (T)members.Values[at],
            not DBNull when wanted.Enum is { } members && fields[ordinal].Type.Is(TypeFamilies.Integer)
                && Array.Find(members.Values, member => ((Enum)member).ToString("D") == Literal.Spell(value)) is { } found => (T)found,
            not DBNull when wanted.Kind is { } kind && kind.Is(TypeFamilies.Number) && fields[ordinal].Type.Is(TypeFamilies.Number)
                && Conversion.Convert(Current(ordinal).Slice(row, 1), ColumnType.Of(kind), Allocator.Heap) is { Failed: null } exact => (T)wanted.Mapping!.ReadBoxed(exact.Values, 0)!,
            _ => throw new InvalidCastException($"Column {Wording.Quote(GetName(ordinal))} holds {(value is DBNull ? "a null" : GetDataTypeName(ordinal))} here, which cannot be read as {wanted.Name}."),
        };
    }

    public override bool GetBoolean(int ordinal) => GetFieldValue<bool>(ordinal);

    public override byte GetByte(int ordinal) => GetFieldValue<byte>(ordinal);

    public override short GetInt16(int ordinal) => GetFieldValue<short>(ordinal);

    public override int GetInt32(int ordinal) => GetFieldValue<int>(ordinal);

    public override long GetInt64(int ordinal) => GetFieldValue<long>(ordinal);

    public override float GetFloat(int ordinal) => GetFieldValue<float>(ordinal);

    public override double GetDouble(int ordinal) => GetFieldValue<double>(ordinal);

    public override decimal GetDecimal(int ordinal) => GetFieldValue<decimal>(ordinal);

    public override string GetString(int ordinal) => GetFieldValue<string>(ordinal);

    public override DateTime GetDateTime(int ordinal) => GetFieldValue<DateTime>(ordinal);

    public override Guid GetGuid(int ordinal) => GetFieldValue<Guid>(ordinal);

    public override char GetChar(int ordinal) => GetString(ordinal) is [var only] ? only : throw new InvalidCastException($"Column {Wording.Quote(GetName(ordinal))} does not hold one character here.");

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) => Copy(Whole<byte[]>(ordinal), dataOffset, buffer, bufferOffset, length);

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) => Copy(Whole<string>(ordinal).AsSpan(), dataOffset, buffer, bufferOffset, length);

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    private static long Copy<T>(ReadOnlySpan<T> all, long start, T[]? buffer, int offset, int length)
    {
        if (buffer is null)
        {
            return all.Length;
        }

        ReadOnlySpan<T> rest = all[(int)Math.Min(start, all.Length)..];
        rest = rest[..Math.Min(length, rest.Length)];
        rest.CopyTo(buffer.AsSpan(offset));
        return rest.Length;
    }

    /// <summary>A value that is read in pieces is made once, and not for each of them.</summary>
    private T Whole<T>(int ordinal)
    {
        if (!ReferenceEquals(inPieces.Column, Current(ordinal)) || inPieces.Row != row || inPieces.Value is not T)
        {
            inPieces = (Current(ordinal), row, GetFieldValue<T>(ordinal));
        }

        return (T)inPieces.Value!;
    }

    private Chunk Current(int ordinal) => row >= 0 && row < batch.RowCount ? batch.Columns[ordinal] : throw new InvalidOperationException("The reader is not on a row. Call Read first.");

    private async ValueTask<bool> StepAsync()
    {
        ObjectDisposedException.ThrowIf(isClosed, this);
        if (row + 1 >= batch.RowCount && !await NextBatchAsync().ConfigureAwait(false))
        {
            return false;
        }

        row++;
        return true;
    }

    private async ValueTask<bool> NextBatchAsync()
    {
        (batch, row) = (new Batch(0, []), -1);
        while (!isExhausted && nextChunk == frame.Layout.ChunkCount)
        {
            isExhausted = !await frames.MoveNextAsync().ConfigureAwait(false);
            if (!isExhausted)
            {
                Frame next = frames.Current.Finished();
                Field.RequireSame(fields, next.GetFields());
                (frame, nextChunk) = (next, 0);
            }
        }

        batch = isExhausted ? batch : frame.GetBatch(nextChunk++);
        return !isExhausted;
    }

    private async ValueTask<bool> ShutAsync()
    {
        if (!isClosed)
        {
            isClosed = !NextResult();
            await frames.DisposeAsync().ConfigureAwait(false);
        }

        return true;
    }
}
