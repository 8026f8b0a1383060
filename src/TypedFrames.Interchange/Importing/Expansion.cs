namespace TypedFrames.Interchange;

/// <summary>Guards the following of references and aliases, which may go round in a circle or multiply without end.</summary>
internal sealed class Expansion
{
    private const int Deepest = 48, Most = 100_000;

    private readonly HashSet<object> open = new(ReferenceEqualityComparer.Instance);
    private int entered;

    /// <summary>False if the place is being read already.</summary>
    public bool Enter(YamlValue place) => open.Count < Deepest && ++entered <= Most
        ? open.Add(place.Node)
        : throw new FrameException(ErrorCodes.Limit, $"{place.Origin}: the schema nests deeper than {Deepest} levels, or expands to over {Wording.Number(Most)} parts.", "Import a smaller part of it.");

    public void Leave(YamlValue place) => open.Remove(place.Node);
}
