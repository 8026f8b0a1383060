using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>What the values at one place in some rows of JSON have been.</summary>
internal sealed class JsonShape
{
    // An object with more keys than this is a map, and no record.
    private const int MostFields = 1000;

    private TypeEvidence literals;
    private TypeEvidence strings;
    private JsonShape? items;
    private bool hasObjects;

    /// <summary>The keys of its objects, in the order in which they turn up.</summary>
    public OrderedDictionary<string, JsonShape> Members { get; } = [];

    /// <summary>How many cells each row has here, whether or not it has a value. A list's items take room only where there are some.</summary>
    public long Cells => Members.Count is > 0 and <= MostFields ? Members.Values.Sum(member => member.Cells) : 1;

    public void Add(JsonElement value, int mostKeys = MostFields)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                hasObjects = true;
                foreach (JsonProperty member in value.EnumerateObject())
                {
                    MemberCalled(member.Name, mostKeys)?.Add(member.Value);
                }

                break;
            case JsonValueKind.Array:
                items ??= new();
                foreach (JsonElement item in value.EnumerateArray())
                {
                    items.Add(item);
                }

                break;
            case JsonValueKind.String:
                strings |= TypeEvidence.Filled | ((strings & TypeEvidence.Text) == TypeEvidence.Text ? 0 : Of(JsonBlock.TextOf(value)));
                break;
            case not JsonValueKind.Null:
                literals |= TypeEvidence.Filled | Of(JsonBlock.TextOf(value));
                break;
        }
    }

    public void Add(JsonShape other, int mostKeys = MostFields)
    {
        (literals, strings, hasObjects) = (literals | other.literals, strings | other.strings, hasObjects || other.hasObjects);
        if (other.items is not null)
        {
            (items ??= new()).Add(other.items);
        }

        foreach ((string name, JsonShape member) in other.Members)
        {
            MemberCalled(name, mostKeys)?.Add(member);
        }
    }

    /// <param name="name">The field's name.</param>
    /// <param name="onText">Is called if it or a part of it is text only because no type holds all its values.</param>
    public Field Describe(string name, Action onText)
    {
        // JSON has no NaN or infinity, so those are written as strings.
        bool areWords = strings != 0 && literals != 0 && !strings.HasFlag(TypeEvidence.NotFloat) && !strings.HasFlag(TypeEvidence.HasValue);
        Field? field = (literals != 0, strings != 0 && !areWords, items is not null, hasObjects) switch
        {
            (false, false, false, false) => TypeInference.Describe(name, 0),
            (true, false, false, false) => TypeInference.Describe(name, literals | strings) is { Type.Kind: not TypeKind.String } typed ? typed with { LostSpelling = false } : null,
            (false, true, false, false) => TypeInference.Describe(name, strings) is var dated && dated.Type.Is(TypeFamilies.Temporal) ? dated : new Field(name, ColumnType.String),
            (false, false, true, false) when items!.Describe(Field.ItemName, onText) is var item => new Field(name, ColumnType.ListOf(item)) { HasFineTimes = item.HasFineTimes },
            (false, false, false, true) when Members.Count is > 0 and <= MostFields && Members.Keys.DistinctBy(NameMatching.Loosen).Count() == Members.Count
                && Members.Select(member => member.Value.Describe(member.Key, onText)).ToArray() is var parts => new Field(name, ColumnType.StructOf(parts)) { HasFineTimes = Array.Exists(parts, part => part.HasFineTimes) },
            _ => null,
        };
        if (field is null)
        {
            onText();
        }

        return field ?? new Field(name, ColumnType.String);
    }

    private static TypeEvidence Of(ReadOnlySpan<byte> text)
    {
        Span<byte> padded = stackalloc byte[Spelling.LongestText + TextView.Slack];
        return !text.IsEmpty && text.TryCopyTo(padded[..Spelling.LongestText]) ? TypeInference.Of(padded[..text.Length]) : TypeEvidence.Text;
    }

    /// <summary>One more key than the most is noted, to show that there were more.</summary>
    private JsonShape? MemberCalled(string name, int most) => Members.TryGetValue(name, out JsonShape? known) ? known : Members.Count > most ? null : Members[name] = new JsonShape();
}
