using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace TypedFrames.Foundation;

internal static class Arguments
{
    /// <summary>The argument, which must not be null.</summary>
    public static T Given<T>([NotNull] T? argument, [CallerArgumentExpression(nameof(argument))] string name = "")
        where T : class => argument ?? throw new ArgumentNullException(name);
}
