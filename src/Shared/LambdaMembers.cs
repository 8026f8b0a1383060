namespace TypedFrames.Shared;

/// <summary>What a lambda can do on columns besides all that a [Check] rule can. The runtime has a kernel for each, and a test holds that.</summary>
internal static class LambdaMembers
{
    /// <summary>The string members that can be told to ignore case.</summary>
    public static IReadOnlyCollection<string> CaseBlind { get; } = ["Equals", "Compare", "StartsWith", "EndsWith", "Contains", "IndexOf", "LastIndexOf"];

    /// <summary>Whether a method is meant to give each row another value, so that computing it once would be wrong.</summary>
    public static bool DiffersByRow(string? type, string method) =>
        type is "System.Random" or "System.Threading.Interlocked" or "System.Security.Cryptography.RandomNumberGenerator" || (type is "System.Guid" && method is "NewGuid" or "CreateVersion7");
}
