using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedFrames.Kernels;

/// <summary>A fixed set of UTF-8 values. A few short ones are looked up by a perfect hash, with no branch on the data.</summary>
internal sealed class TextSet
{
    // The last byte of a 16-byte key holds the length.
    private const int ShortLength = 15;
    private const int MostShortValues = 255;
    private readonly HashSet<byte[]> values;
    private readonly ShortLookup? shortLookup;

    public TextSet(IEnumerable<byte[]> members)
    {
        values = new HashSet<byte[]>(members, new ByteComparer());
        if (values.Count is > 0 and <= MostShortValues && values.All(value => value.Length <= ShortLength))
        {
            shortLookup = ShortLookup.Find([.. values.Select(value => Key(ref MemoryMarshal.GetArrayDataReference<byte>([.. value, .. new byte[16]]), value.Length))]);
        }
    }

    public void Contains(TextView text, Span<ulong> bits)
    {
        if (shortLookup is { } lookup)
        {
            TextLoop.Run(text, lookup, bits);
        }
        else
        {
            TextLoop.Run(text, new AnyLookup(values.GetAlternateLookup<ReadOnlySpan<byte>>()), bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Key(ref byte start, int length)
    {
        Vector128<sbyte> capped = Vector128.Create((sbyte)Vector128.Min(Vector128.CreateScalar(length), Vector128.Create(ShortLength + 1)).ToScalar());
        Vector128<sbyte> bytes = Vector128.LoadUnsafe(ref start).AsSByte() & Vector128.LessThan(Vector128<sbyte>.Indices, capped);
        return Vector128.ConditionalSelect(Vector128.Equals(Vector128<sbyte>.Indices, Vector128.Create((sbyte)ShortLength)), capped, bytes).AsUInt64();
    }

    private readonly struct ShortLookup(Vector128<ulong>[] keys, byte[] slots, ulong lowFactor, ulong highFactor, int shift) : ITextPredicate
    {
        public static ShortLookup? Find(Vector128<ulong>[] keys)
        {
            int slotBits = Math.Max(5, BitOperations.Log2((uint)(keys.Length * keys.Length)));
            var random = new Random(1);
            for (int attempt = 0; attempt < 100; attempt++)
            {
                byte[] slots = new byte[1 << slotBits];
                var lookup = new ShortLookup(keys, slots, (ulong)random.NextInt64() << 1 | 1, (ulong)random.NextInt64() << 1 | 1, 64 - slotBits);
                for (int i = 0; i < keys.Length; i++)
                {
                    slots[lookup.Slot(keys[i])] = (byte)i;
                }

                if (Array.TrueForAll(keys, key => keys[slots[lookup.Slot(key)]] == key))
                {
                    return lookup;
                }
            }

            return null;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Test(ref byte start, int length)
        {
            Vector128<ulong> key = Key(ref start, length);
            return keys[slots[Slot(key)]] == key;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Slot(Vector128<ulong> key) => (int)((key[0] * lowFactor + key[1] * highFactor) >> shift);
    }

    private readonly struct AnyLookup(HashSet<byte[]>.AlternateLookup<ReadOnlySpan<byte>> lookup) : ITextPredicate
    {
        public bool Test(ref byte start, int length) => lookup.Contains(MemoryMarshal.CreateReadOnlySpan(ref start, length));
    }
}
