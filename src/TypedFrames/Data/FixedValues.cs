using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Makes something for whichever number type holds a column's values.</summary>
internal interface IStorageVisitor<out TResult>
{
    TResult Integer<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>;

    TResult Float<T>()
        where T : unmanaged, IBinaryFloatingPointIeee754<T>;

    TResult Decimal();
}

/// <summary>How the values of one fixed-width type are held, read and written.</summary>
internal abstract class FixedValues
{
    private static readonly FixedValues?[] ByKind = new FixedValues?[TypeKinds.All.Count()];

    public abstract int Width { get; }

    // Made on first use: each costs type loading, and most programs use a few.
    public static FixedValues Of(ColumnType type) => type.Kind == TypeKind.Decimal ? new DecimalValues(type) : ByKind[(int)type.Kind] ??= Create(type.Kind);

    public abstract TResult Visit<TResult>(IStorageVisitor<TResult> visitor);

    /// <summary>The literal as the boxed number that a chunk would hold.</summary>
    public abstract object Box(Literal literal);

    public abstract object BoxAt(FixedChunk chunk, int row);

    public abstract void Fill(FixedChunk chunk, object value);

    public abstract int Format(FixedChunk chunk, int row, Span<byte> target);

    public abstract void Gather(FixedChunk source, ReadOnlySpan<int> rows, FixedChunk target);

    public abstract Converted Parse<TCells>(TCells cells, ColumnType type, Allocator allocator)
        where TCells : ICells, allows ref struct;

    private static FixedValues Create(TypeKind kind) => kind switch
    {
        TypeKind.Int8 => Integers<sbyte>(),
        TypeKind.Int16 => Integers<short>(),
        TypeKind.Int32 => Integers<int>(),
        TypeKind.Int64 => Integers<long>(),
        TypeKind.UInt8 => Integers<byte>(),
        TypeKind.UInt16 => Integers<ushort>(),
        TypeKind.UInt32 => Integers<uint>(),
        TypeKind.UInt64 => Integers<ulong>(),
        TypeKind.Float32 => new FloatValues<float>(),
        TypeKind.Float64 => new FloatValues<double>(),
        TypeKind.Date => new IntegerValues<int, DateSyntax>(default),
        TypeKind.DateTime or TypeKind.Timestamp => new IntegerValues<long, DateTimeSyntax>(new DateTimeSyntax(kind == TypeKind.Timestamp)),
        TypeKind.Time or TypeKind.Duration => new IntegerValues<long, ClockSyntax>(new ClockSyntax(kind == TypeKind.Duration)),
        TypeKind.Guid => new IntegerValues<UInt128, GuidSyntax>(default),
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "Not a fixed-width type."),
    };

    private static IntegerValues<T, IntegerSyntax<T>> Integers<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new(default);

    private abstract class Values<T, TSyntax>(TSyntax syntax) : FixedValues
        where T : unmanaged
        where TSyntax : struct, ISyntax<T>
    {
        public override int Width => Unsafe.SizeOf<T>();

        public override object BoxAt(FixedChunk chunk, int row) => chunk.As<T>()[row];

        public override void Fill(FixedChunk chunk, object value) => chunk.As<T>().Fill((T)value);

        public override int Format(FixedChunk chunk, int row, Span<byte> target) => syntax.Format(chunk.As<T>()[row], target);

        [MethodImpl(Jit.Kernel)]
        public override void Gather(FixedChunk source, ReadOnlySpan<int> rows, FixedChunk target)
        {
            Span<T> from = source.As<T>(), to = target.As<T>();
            for (int i = 0; i < rows.Length; i++)
            {
                to[i] = from[rows[i]];
            }
        }

        public override Converted Parse<TCells>(TCells cells, ColumnType type, Allocator allocator)
        {
            FixedChunk chunk = FixedChunk.Allocate(type, cells.Count, allocator);
            Bitmap read = Bitmap.Allocate(cells.Count, allocator), failed = Bitmap.Allocate(cells.Count, allocator);
            ParseLoop.Run(cells, syntax, chunk.As<T>(), read.Words, failed.Words);
            return new Converted(chunk with { Validity = read.NullIfAll() }, failed.NullIfNone());
        }
    }

    private sealed class IntegerValues<T, TSyntax>(TSyntax syntax) : Values<T, TSyntax>(syntax)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TSyntax : struct, ISyntax<T>
    {
        public override TResult Visit<TResult>(IStorageVisitor<TResult> visitor) => visitor.Integer<T>();

        public override object Box(Literal literal) => T.CreateChecked(literal.Exact);
    }

    private sealed class DecimalValues(ColumnType type) : Values<decimal, DecimalSyntax>(new DecimalSyntax(type.Precision, type.Scale))
    {
        public override TResult Visit<TResult>(IStorageVisitor<TResult> visitor) => visitor.Decimal();

        public override object Box(Literal literal) => literal.Exact;
    }

    private sealed class FloatValues<T>() : Values<T, FloatSyntax<T>>(default)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        public override TResult Visit<TResult>(IStorageVisitor<TResult> visitor) => visitor.Float<T>();

        public override object Box(Literal literal) => T.CreateTruncating(literal.Real);
    }
}
