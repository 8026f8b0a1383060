using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace TypedFrames.Analyzers.Tests;

internal sealed class GivenFile(string path, string text) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
}
