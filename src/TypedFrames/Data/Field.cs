using TypedFrames.Foundation;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Decimal marks. The files of one table may have both.</summary>
[Flags]
internal enum FoundMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
}

/// <summary>A column's name, type and nullability.</summary>
internal sealed record Field(string Name, ColumnType Type, bool IsNullable = true)
{
    /// <summary>The name of a list's one child.</summary>
    public const string ItemName = "item";

    /// <summary>Whether its times may be finer than a microsecond, which a writer must know before it sees them.</summary>
    public bool HasFineTimes { get; init; }

    /// <summary>Whether it was inferred from text that its values no longer spell, as <c>1.10</c> and <c>NA</c> are not.</summary>
    public bool LostSpelling { get; init; }

    /// <summary>For a computed decimal that is not yet rounded, the digits that it is to have.</summary>
    public ColumnType? Digits { get; init; }

    /// <summary>Whether a source may lack it.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Other names that a source may have for it.</summary>
    public string[] FormerNames { get; init; } = [];

    /// <summary>How its dates or numbers are written in text.</summary>
    public string? Format { get; init; }

    /// <summary>How a reader found its dates or numbers to be written, if no format is declared.</summary>
    public Spelling? Spelling { get; init; }

    /// <summary>For numbers that are kept as they were written, the decimal marks that they were read with.</summary>
    public FoundMarks Marks { get; init; }

    /// <summary>Whether a reader found dashes or the like in the place of some of its numbers or dates.</summary>
    public bool HasNullMarks { get; init; }

    /// <summary>Whether it is text only for want of any value that could show a type.</summary>
    public bool HasNoValues { get; init; }

    /// <summary>The values that stand for null.</summary>
    public string[] NullValues { get; init; } = [];

    /// <summary>What takes the place of a null, as invariant text.</summary>
    public string? Default { get; init; }

    /// <summary>The name of the set of columns, matched by a pattern, that it belongs to.</summary>
    public string? Set { get; init; }

    /// <summary>Whether reading it takes nothing but its type.</summary>
    public bool IsPlain => Format is null && Spelling is null && !HasNullMarks && Default is null && NullValues.Length == 0;

    /// <summary>A later batch of a table must have the names and types of the first.</summary>
    public static void RequireSame(Field[] first, Field[] later)
    {
        static string Spell(Field[] columns) => string.Join(", ", columns.Select(field => $"{field.Name}: {field.Type}"));
        if (Spell(first) != Spell(later))
        {
            throw new FrameException(
                ErrorCodes.WrongType, Wording.Printable($"The frame has the columns ({Spell(later)}), and the first had ({Spell(first)})."), "Give only frames with the same columns.");
        }
    }
}

/// <summary>Some rows of a table: one chunk for each column.</summary>
internal sealed record Batch(int RowCount, Chunk[] Columns);
