namespace TypedFrames.Generators.Model;

/// <summary>A transcribed C# expression. Each case is emitted as the method of the same name on the runtime's RuleSyntax.</summary>
internal abstract record RuleNode
{
    public sealed record Property(string Name) : RuleNode;

    /// <summary>Both parts are code.</summary>
    public sealed record Constant(string Type, string Value) : RuleNode;

    public sealed record Apply(string Operation, EquatableArray<RuleNode> Operands) : RuleNode;
}
