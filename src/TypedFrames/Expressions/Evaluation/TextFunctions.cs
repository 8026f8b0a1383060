using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Expressions;

/// <summary>Operations on UTF-8 text. They ignore culture, and the order of the bytes is that of the code points.</summary>
internal static class TextFunctions
{
    private delegate bool PairTest(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b);

    private delegate void Matcher(TextView text, Span<ulong> bits);

    private delegate ReadOnlySpan<char> Rewriter(ReadOnlySpan<char> text, Span<char> scratch);

    public static Function For(Op op, object[] constants) => op switch
    {
        Op.In => OnValues(Matching(new TextSet(constants.Select(value => Encoding.UTF8.GetBytes((string)value))).Contains)),
        Op.Matches => OnValues(Matching(new Pattern((string)constants[0]).Match)),
        Op.Length or Op.Utf16Length => OnValues((text, allocator) => Lengths(text, op == Op.Utf16Length, allocator)),
        Op.Trim => OnValues(Rewriting((text, _) => text.Trim())),
        Op.Upper => OnValues(Rewriting((text, scratch) => scratch[..text.ToUpperInvariant(scratch)])),
        Op.Lower => OnValues(Rewriting((text, scratch) => scratch[..text.ToLowerInvariant(scratch)])),
        Op.Equal => Pairwise(constants, (a, b) => a.SequenceEqual(b)),
        Op.NotEqual => Pairwise(constants, (a, b) => !a.SequenceEqual(b)),
        Op.Less => Pairwise(constants, (a, b) => a.SequenceCompareTo(b) < 0),
        Op.LessOrEqual => Pairwise(constants, (a, b) => a.SequenceCompareTo(b) <= 0),
        Op.Greater => Pairwise(constants, (a, b) => a.SequenceCompareTo(b) > 0),
        Op.GreaterOrEqual => Pairwise(constants, (a, b) => a.SequenceCompareTo(b) >= 0),
        Op.StartsWith => Pairwise(constants, (a, b) => a.StartsWith(b)),
        Op.EndsWith => Pairwise(constants, (a, b) => a.EndsWith(b)),
        Op.Contains => Pairwise(constants, (a, b) => a.IndexOf(b) >= 0),
        _ => throw new NotSupportedException($"{op} does not apply to text."),
    };

    private static Function OnValues(Func<TextChunk, Allocator, Chunk> function)
    {
        var onEntries = new EntryResults(function);
        return (x, allocator) => new Outcome(x[0] is DictionaryChunk coded && onEntries.For(coded) is { } results
            ? results.Gather(coded.Indices.As<int>(), allocator)
            : function(DictionaryChunk.Expand(x[0], allocator), allocator));
    }

    private static Func<TextChunk, Allocator, Chunk> Matching(Matcher match) => (text, allocator) =>
    {
        Bitmap bits = Bitmap.Allocate(text.Length, allocator);
        match(text.View, bits.Words);
        return new BoolChunk(bits);
    };

    private static FixedChunk Lengths(TextChunk text, bool utf16, Allocator allocator)
    {
        FixedChunk lengths = FixedChunk.Allocate(ColumnType.Int32, text.Length, allocator);
        TextLengths.Count(text.View, utf16, lengths.As<int>());
        return lengths;
    }

    private static Func<TextChunk, Allocator, Chunk> Rewriting(Rewriter rewrite) => (text, allocator) =>
    {
        TextView view = text.View;
        var result = new TextBuilder(view.Count, view.Whole.Length + 1, allocator);
        Span<char> units = [];
        for (int row = 0; row < view.Count; row++)
        {
            ReadOnlySpan<byte> value = view[row];
            units = units.Length < value.Length * 2 ? allocator.Allocate<char>(value.Length * 4L).As<char>() : units;
            int length = Encoding.UTF8.GetChars(value, units);
            Encoding.UTF8.GetBytes(rewrite(units[..length], units[length..]), result);
            result.EndValue();
        }

        return result.Build();
    };

    private static Function Pairwise(object[] constants, PairTest test)
    {
        if (constants is not [string constant])
        {
            return Pairwise(test);
        }

        byte[] other = Encoding.UTF8.GetBytes(constant);
        return OnValues((text, allocator) =>
        {
            TextView values = text.View;
            Span<bool> results = allocator.Allocate<bool>(values.Count).As<bool>();
            for (int row = 0; row < results.Length; row++)
            {
                results[row] = test(values[row], other);
            }

            return BoolChunk.From(results, allocator);
        });
    }

    private static Function Pairwise(PairTest test) => (x, allocator) =>
    {
        TextView a = DictionaryChunk.Expand(x[0], allocator).View, b = DictionaryChunk.Expand(x[1], allocator).View;
        Span<bool> results = allocator.Allocate<bool>(a.Count).As<bool>();
        for (int row = 0; row < results.Length; row++)
        {
            results[row] = test(a[row], b[row]);
        }

        return new Outcome(BoolChunk.From(results, allocator));
    };
}
