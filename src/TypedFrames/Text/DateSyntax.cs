using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedFrames.Text;

/// <summary>ISO 8601 dates, as days since 1970. A time of midnight may follow, since dropping it loses nothing.</summary>
internal readonly struct DateSyntax : ISyntax<int>
{
    public const int Length = 10;

    private static ReadOnlySpan<short> DaysBeforeMonth => [0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 0, 0, 0];

    private static ReadOnlySpan<byte> DaysInMonth => [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0, 0, 0];

    private static ReadOnlySpan<short> DaysFromMarch => [0, 306, 337, 0, 31, 61, 92, 122, 153, 184, 214, 245, 275, 0, 0, 0];

    /// <summary>Reads the ten bytes of <c>yyyy-MM-dd</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ref readonly byte start, out int days)
    {
        // XOR with "0000-00-" leaves digits as their values and dashes as zero.
        ulong head = Unsafe.ReadUnaligned<ulong>(in start) ^ 0x2D30302D30303030;
        uint tail = Unsafe.ReadUnaligned<ushort>(ref Unsafe.Add(ref Unsafe.AsRef(in start), 8)) ^ 0x3030u;
        ulong misfits = (head | head + 0x0006060006060606) & 0xFFF0F0FFF0F0F0F0 | (tail | tail + 0x0606) & 0xF0F0;
        ulong pairs = head * 10 + (head >> 8);
        uint century = (byte)pairs, yearOfCentury = (byte)(pairs >> 16), month = (byte)(pairs >> 40), day = (byte)(tail * 10 + (tail >> 8));
        uint leap = Unsafe.BitCast<bool, byte>(((yearOfCentury == 0 ? century : yearOfCentury) & 3) == 0);
        uint yearsBefore = century * 100 + yearOfCentury - 1, centuriesBefore = yearsBefore / 100;
        uint leapDayBefore = leap & Unsafe.BitCast<bool, byte>(month > 2), leapDayWithin = leap & Unsafe.BitCast<bool, byte>(month == 2);
        days = (int)(yearsBefore * 365 + (yearsBefore >> 2) - centuriesBefore + (centuriesBefore >> 2) + leapDayBefore + day)
            + DaysBeforeMonth[(int)(month & 15)] - 1 - Epoch.DayNumber;
        return misfits == 0 & month <= 12 & day - 1 < DaysInMonth[(int)(month & 15)] + leapDayWithin & yearsBefore < 9999;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParseQuickly(ref byte start, int length, out int value) => (Sse41.IsSupported ? TryReadUsual(ref start, out value) : TryRead(in start, out value)) & length == Length;

    public bool TryParse(ReadOnlySpan<byte> text, out int value)
    {
        bool read = new DateTimeSyntax(isInstant: false).TryParse(text, out long ticks);
        value = (int)(ticks / TimeSpan.TicksPerDay);
        return read && ticks % TimeSpan.TicksPerDay == 0;
    }

    public int Format(int value, Span<byte> target) => Epoch.ToDate(value).TryFormat(target, out int length, "O", CultureInfo.InvariantCulture) ? length : 0;

    /// <summary>Loads 16 bytes, and refuses the 29th of February.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadUsual(ref byte start, out int days)
    {
        const int DaysOfYearZeroFromMarch = 306;
        Vector128<byte> digits = Vector128.LoadUnsafe(ref start) - Vector128.Create("0000-00-00\0\0\0\0\0\0"u8);
        bool fits = Vector128.LessThanOrEqualAll(digits, Vector128.Create(9, 9, 9, 9, 0, 1, 9, 0, 3, 9, 255, 255, 255, 255, 255, 255));
        Vector128<short> pairs = Ssse3.MultiplyAddAdjacent(Ssse3.Shuffle(digits, Vector128.Create((byte)0, 1, 2, 3, 5, 6, 8, 9, 0, 0, 0, 0, 0, 0, 0, 0)), Vector128.Create((short)(10 | 1 << 8)).AsSByte());
        ulong parts = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create(100, 1, 256, 1, 0, 0, 0, 0)).AsUInt64().ToScalar();
        uint year = (uint)parts, month = (uint)(parts >> 40), day = (byte)(parts >> 32) - 1u;

        // A year that starts in March has its leap day last.
        uint years = year - Unsafe.BitCast<bool, byte>(month <= 2), centuries = years * 5243 >> 19;
        days = (int)((years * 1461 >> 2) - centuries + (centuries >> 2) + day) + DaysFromMarch[(int)(month & 15)] - (DaysOfYearZeroFromMarch + Epoch.DayNumber);
        return fits & month < 16 & day < DaysInMonth[(int)(month & 15)] & year != 0;
    }
}
