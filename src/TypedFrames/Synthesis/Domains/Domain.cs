using TypedFrames.Data;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>The values that a column is drawn from.</summary>
internal abstract class Domain
{
    public const ulong MostValues = 1UL << 62;

    /// <summary>How many there are. Null if they are not numbered.</summary>
    public abstract ulong? Size { get; }

    /// <summary>How many of them every table should have, such as the two ends of a range.</summary>
    public virtual ulong Edges => 0;

    /// <param name="recipe">The recipe.</param>
    /// <param name="column">The column's place.</param>
    /// <param name="limits">What its checks say.</param>
    /// <param name="wanted">How many different values it must have.</param>
    public static Domain Of(Recipe recipe, int column, ColumnLimits limits, int wanted) => recipe.Scope.Fields[column].Type switch
    {
        { Kind: TypeKind.String } => new TextDomain(recipe, limits, wanted),
        { Kind: TypeKind.Guid } => new GuidDomain(recipe.Varied(column).Seed),
        { Kind: TypeKind.Binary or TypeKind.List } type => new SequenceDomain(recipe, column, type, limits),
        { Kind: TypeKind.Struct } type => new StructDomain(recipe, column, type),
        var type => type.Is(TypeFamilies.Float) ? new RealGrid(type, limits, wanted) : (Domain)new ExactGrid(type, limits, wanted),
    };

    /// <summary>The values with these numbers, which differ where the numbers do.</summary>
    public virtual Chunk At(ulong[] numbers) => throw new InvalidOperationException("Its values are not numbered.");

    /// <summary>A value for each random number. One below <see cref="Edges"/> stands for that edge.</summary>
    public virtual Chunk Draw(ulong[] dice) => At(Array.ConvertAll(dice, die => die < Edges ? die : Below(Size!.Value, die)));

    /// <summary>All the values if they are so few, and else that many, with the edges first.</summary>
    public Chunk Some(int count, ulong seed)
    {
        var shuffle = new Shuffle(Size ?? 0, seed);
        return Size <= (ulong)count
            ? At([0, Size.Value - 1, .. Enumerable.Range(0, (int)Size.Value).Select(number => shuffle[(ulong)number])])
            : Draw([.. Enumerable.Range(0, count).Select(number => (ulong)number < Edges ? (ulong)number : SplitMix.Mix(seed + (ulong)number))]);
    }

    protected static ulong Below(ulong limit, ulong die) => Math.BigMul(limit, die, out _);
}
