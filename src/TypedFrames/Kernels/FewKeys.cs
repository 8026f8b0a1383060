using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>
/// Numbers the keys of a batch where they are few and short, as categories are. Each column in turn splits the groups so far by
/// its bytes, in a table that stays in the nearest cache. No key is copied, and none is compared outside the registers.
/// </summary>
internal ref struct FewKeys
{
    public const int Most = 1024;
    private const int SlotBits = 13;

    private readonly Span<int> numbers;
    private readonly Span<int> firstRows;

    /// <param name="numbers">Takes each row's number. Keys are numbered in the order in which they turn up.</param>
    /// <param name="firstRows">Takes each number's first row.</param>
    public FewKeys(Span<int> numbers, Span<int> firstRows)
    {
        this.numbers = numbers;
        this.firstRows = firstRows;
        numbers.Clear();
    }

    private interface IValues
    {
        /// <summary>False for a value that is too long.</summary>
        bool TryRead(int row, out Vector128<ulong> value);
    }

    public int Count { get; private set; }

    /// <summary>False, with the numbers spoilt, if a value has more than 15 bytes or the groups become too many.</summary>
    public bool TrySplit(TextView text) => TrySplit(new ShortText(text));

    /// <summary>False, with the numbers spoilt, if the groups become too many.</summary>
    public bool TrySplit(ReadOnlySpan<byte> values, int width) => width switch
    {
        1 => TrySplit(new Fixed<byte>(values)),
        2 => TrySplit(new Fixed<ushort>(values)),
        4 => TrySplit(new Fixed<uint>(values)),
        8 => TrySplit(new Fixed<ulong>(values)),
        _ => TrySplit(new Fixed<UInt128>(values)),
    };

    [MethodImpl(Jit.Kernel)]
    private bool TrySplit<TValues>(TValues values)
        where TValues : IValues, allows ref struct
    {
        // A slot holds a number plus one, and so the entry at 0 stands for none.
        Span<short> slots = stackalloc short[1 << SlotBits];
        Span<(Vector128<ulong> Value, int Before)> entries = stackalloc (Vector128<ulong>, int)[Most + 1];
        slots.Clear();
        entries[0].Before = -1;
        Span<int> groups = numbers;
        int count = 0;
        for (int row = 0; row < groups.Length; row++)
        {
            if (!values.TryRead(row, out Vector128<ulong> value))
            {
                return false;
            }

            int before = groups[row], held;
            ulong hash = (value[0] * 0x9E3779B97F4A7C15) + (value[1] * 0xC2B2AE3D27D4EB4F) + ((uint)before * 0xD6E8FEB86659FD93);
            for (int slot = (int)(hash >> (64 - SlotBits)); entries[held = slots[slot]].Before != before || entries[held].Value != value; slot = (slot + 1) & (slots.Length - 1))
            {
                if (held == 0)
                {
                    if (count == Most)
                    {
                        return false;
                    }

                    firstRows[count] = row;
                    entries[held = slots[slot] = (short)++count] = (value, before);
                    break;
                }
            }

            groups[row] = held - 1;
        }

        Count = count;
        return true;
    }

    private readonly ref struct Fixed<T>(ReadOnlySpan<byte> bytes) : IValues
        where T : unmanaged, IBinaryInteger<T>
    {
        private readonly ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(bytes);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryRead(int row, out Vector128<ulong> value)
        {
            value = typeof(T) == typeof(UInt128) ? Unsafe.BitCast<T, Vector128<ulong>>(values[row]) : Vector128.CreateScalar(ulong.CreateTruncating(values[row]));
            return true;
        }
    }

    private readonly ref struct ShortText(TextView text) : IValues
    {
        private readonly ReadOnlySpan<int> offsets = text.Offsets;
        private readonly ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);

        // The value is padded with its length, which so always ends up in the last byte.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryRead(int row, out Vector128<ulong> value)
        {
            int start = offsets[row], length = offsets[row + 1] - start;
            Vector128<sbyte> lengths = Vector128.Create((sbyte)length);
            value = Vector128.ConditionalSelect(Vector128.LessThan(Vector128<sbyte>.Indices, lengths), Vector128.LoadUnsafe(ref bytes, (uint)start).AsSByte(), lengths).AsUInt64();
            return length < Vector128<byte>.Count;
        }
    }
}
