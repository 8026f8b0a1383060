using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>Text that fits a column's patterns and lengths. Its edges are the shortest and the longest.</summary>
internal sealed class TextDomain : Domain
{
    private const int UsualLeast = 4;

    private readonly Language language;
    private readonly int[] usual;

    public TextDomain(Recipe recipe, ColumnLimits limits, int wanted)
    {
        (int least, int most) = limits.Size ?? (1, int.MaxValue);
        language = recipe.Languages.GetOrAdd($"{least} {most} {wanted} {string.Join('\0', limits.Patterns)}", _ => Language.Of(limits.Patterns, least, most, wanted));
        usual = [.. language.Lengths.Where(length => length >= UsualLeast).DefaultIfEmpty(language.Lengths.LastOrDefault()).Take(10)];
        usual = language.Lengths.Length <= 12 ? language.Lengths : usual;
    }

    public override ulong? Size => language.Count < MostValues ? language.Count : null;

    public override ulong Edges => 2;

    public override Chunk At(ulong[] numbers) => Build(numbers, isNumbered: true);

    public override Chunk Draw(ulong[] dice) => Build(dice, isNumbered: false);

    [MethodImpl(Jit.Kernel)]
    private TextChunk Build(ulong[] numbers, bool isNumbered)
    {
        var text = new TextBuilder(numbers.Length, numbers.Length * (long)usual[^1], Allocator.Heap);
        Span<char> letters = new char[language.Lengths[^1]];
        foreach (ulong number in numbers)
        {
            int length = isNumbered ? language.Spell(number, letters) : number == 0 ? language.Lengths[0] : number == 1 ? letters.Length : usual[Below((ulong)usual.Length, number)];
            if (!isNumbered)
            {
                language.Walk(number, letters[..length]);
            }

            text.Advance(Encoding.UTF8.GetBytes(letters[..length], text.GetSpan(3 * length)));
            text.EndValue();
        }

        return text.Build();
    }
}
