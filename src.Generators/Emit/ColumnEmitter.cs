using System.Security;
using TypedFrames.Generators.Discovery;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using static TypedFrames.Generators.Emit.SchemaEmitter;

namespace TypedFrames.Generators.Emit;

/// <summary>Emits what users type: <c>Order.Columns.Amount</c> and <c>orders.Amount</c>.</summary>
internal static class ColumnEmitter
{
    private static readonly string GeneratedCode = $"[global::System.CodeDom.Compiler.GeneratedCodeAttribute(\"TypedFrames\", \"{KnownNames.SchemaColumnsVersion}\")]";

    public static void EmitKeys(SchemaModel schema, SourceWriter source)
    {
        if (!schema.HasKeys)
        {
            return;
        }

        source.Line();
        source.Line($"/// <summary>The keys of the columns of {schema.Type.Name}.</summary>");
        source.Line(GeneratedCode);
        source.Open("public static class Columns");
        EmitEach(schema.Columns.Where(column => !column.IsSet), source, column =>
        {
            string types = $"<{schema.Type.FullName}, {column.Type}>";
            return $"public static global::TypedFrames.ColumnKey{types} {Code.Identifier(column.Property)} {{ get; }} = {Services}.SchemaAccess.Key{types}({Code.Constant(column.Name)});";
        });
        source.Close();
    }

    /// <summary>These are in the global namespace. Anywhere else they would need a using, or would clash with a verb of the same name.</summary>
    public static void EmitProperties(SchemaModel schema, SourceWriter source)
    {
        source.Line();
        source.Line($"/// <summary>The columns of a frame of {schema.Type.Name}.</summary>");
        source.Line(GeneratedCode);
        source.Line("[global::System.ComponentModel.EditorBrowsableAttribute(global::System.ComponentModel.EditorBrowsableState.Never)]");
        source.Open($"{(schema.Type.IsPublic ? "public" : "internal")} static class FrameColumns_{schema.Type.FlatName}");
        source.Open($"extension(global::TypedFrames.Frame<{schema.Type.FullName}> frame)");

        // C# allows no extension member with the name of the type that it extends.
        EmitEach(schema.Columns.Where(column => column.Property != "Frame"), source, column =>
        {
            string type = $"global::TypedFrames.Column<{column.Type}>";
            return $"public {(column.IsSet ? $"global::System.Collections.Generic.IReadOnlyDictionary<string, {type}>" : type)} {Code.Identifier(column.Property)}"
                + $" => {Services}.SchemaAccess.{(column.IsSet ? "Set" : "Column")}<{schema.Type.FullName}, {column.Type}>(frame, {Literal.Spell(column.Place)});";
        });
        source.Close();
        source.Close();
    }

    private static void EmitEach(IEnumerable<ColumnModel> columns, SourceWriter source, Func<ColumnModel, string> member)
    {
        foreach ((ColumnModel column, int at) in columns.Select((column, at) => (column, at)))
        {
            if (at > 0)
            {
                source.Line();
            }

            // As a literal, a name has no line break that could end the comment.
            source.Line($"/// <summary>The column <c>{SecurityElement.Escape(Code.Constant(column.Name)).Replace("&quot;", "\"")}</c>.</summary>");
            source.Line(member(column));
        }
    }
}
