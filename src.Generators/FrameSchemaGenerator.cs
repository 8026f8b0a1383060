using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Emit;
using TypedFrames.Generators.Model;

namespace TypedFrames.Generators;

/// <summary>Gives each [FrameSchema] record its contract, row mappers, typed keys and column properties.</summary>
/// <remarks>It reports nothing. Problems come from the analyzers, so that #pragma and .editorconfig work on them.</remarks>
[Generator(LanguageNames.CSharp)]
public sealed class FrameSchemaGenerator : IIncrementalGenerator
{
    public const string SchemasStep = "Schemas";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // No symbol survives this statement, so an edit that leaves a model equal emits nothing again.
        IncrementalValuesProvider<SchemaModel> schemas = context.CompilationProvider.SelectMany(ModelCache.Read).WithTrackingName(SchemasStep);

        context.RegisterSourceOutput(schemas, static (output, schema) => output.AddSource(schema.Type.HintName, SchemaEmitter.Emit(schema)));
    }
}
