using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>Text that fits a column's patterns and lengths. Its edges are the shortest and the longest.</summary>
internal sealed class TextDomain : Domain
{
    private const int UsualLeast = 4;

    // What these patterns allow is mostly unlike real data. The names and numbers here are reserved, so that no test writes to anybody.
    private static readonly Dictionary<string, string> Likelier = new()
    {
        [EmailAttribute.Shape] = @"[a-z]{3,8}(\.[a-z]{3,8})?@example\.(com|org|net)",
        [WebAddressAttribute.Shape] = @"https://([a-z]{3,8}\.)?example\.(com|org|net)/[a-z]{0,8}",
        [PhoneNumberAttribute.Shape] = @"\+1 [2-9][0-9]{2} 555 01[0-9]{2}",
    };

    private readonly Language language;
    private readonly int[] usual;

    public TextDomain(Recipe recipe, ColumnLimits limits, int wanted)
    {
        (int least, int most) = limits.Size ?? (1, int.MaxValue);
        language = recipe.Languages.GetOrAdd($"{least} {most} {wanted} {string.Join('\0', limits.Patterns)}", _ =>
            Language.Of([.. limits.Patterns.Select(pattern => pattern.Matches ? (Likelier.GetValueOrDefault(pattern.Pattern, pattern.Pattern), true) : pattern)], least, most, wanted) is var likely
                && (likely.Count >= (ulong)wanted || !limits.Patterns.Exists(pattern => Likelier.ContainsKey(pattern.Pattern)))
                ? likely
                : Language.Of(limits.Patterns, least, most, wanted));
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
