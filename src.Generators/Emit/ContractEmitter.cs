using TypedFrames.Generators.Discovery;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using static TypedFrames.Generators.Emit.SchemaEmitter;

namespace TypedFrames.Generators.Emit;

/// <summary>Emits the method that declares a record's columns, checks and row mappers.</summary>
internal static class ContractEmitter
{
    public static void Emit(SchemaModel schema, SourceWriter source)
    {
        string type = schema.Type.FullName;
        source.Open($"static void global::TypedFrames.IFrameSchema<{type}>.Describe({Services}.SchemaBuilder<{type}> schema)");
        source.Line($"schema.Record({Code.Constant(schema.Type.Name)}, {(schema.Construction is null ? "null" : "ReadRow")}, WriteRow);");
        if (schema.ExtraColumns is not null)
        {
            source.Line($"schema.Extra({schema.ExtraColumns});");
        }

        foreach (ColumnModel column in schema.Columns)
        {
            string opening = $"schema.Column({Code.Constant(column.Property)}, {Code.Constant(column.Name)}, {column.Mapping}, {Code.Constant(column.IsNullable)}";
            source.Call(opening + (column.Attributes.Count > 0 ? "," : ""), column.Attributes, ");");
        }

        if (schema.TableAttributes.Count > 0)
        {
            source.Call("schema.Table(", schema.TableAttributes, ");");
        }

        foreach ((string method, EquatableArray<string> properties) in new[] { ("Alters", schema.Altered), ("Presets", schema.Preset) }.Where(said => said.Item2.Count > 0))
        {
            source.Line($"schema.{method}({string.Join(", ", properties.Select(Code.Constant))});");
        }

        foreach (RuleModel rule in schema.Rules)
        {
            Emit(rule, type, source);
        }

        foreach (string lender in schema.Lenders)
        {
            source.Line($"schema.Borrow<{lender}>();");
        }

        if (schema.BaseSchema is not null)
        {
            source.Line($"schema.Inherit<{schema.BaseSchema}>(keepsValues: {Code.Constant(schema.KeepsValues)});");
        }

        EmitReader(schema, source);
        source.Line();
        source.Open($"static void WriteRow({type} record, {Services}.RowWriter row)");
        foreach (ColumnModel column in schema.Columns)
        {
            source.Line($"row.{(column.IsSet ? "SetAll" : "Set")}<{column.Type}>({Literal.Spell(column.Place)}, record.{Code.Identifier(column.Property)});");
        }

        source.Close();
        source.Close();
    }

    private static void EmitReader(SchemaModel schema, SourceWriter source)
    {
        if (schema.Construction is not { } construction)
        {
            return;
        }

        // A parameter or setter may be annotated more strictly than its property's getter, hence the "!".
        string Value(AssignmentModel assignment) => assignment.Column is { } at && schema.Columns[at] is var column
            ? $"row.{(column.IsSet ? "GetSet" : "Get")}<{column.Type}>({Literal.Spell(column.Place)})!"
            : "default!";
        string type = schema.Type.FullName;
        source.Line();
        source.Call(
            $"static {type} ReadRow({Services}.RowReader row) => new {type}(",
            [.. construction.Arguments.Select(argument => $"{Code.Identifier(argument.Target)}: {Value(argument)}")],
            construction.Initializers.Count == 0 ? ");" : ")");
        if (construction.Initializers.Count > 0)
        {
            source.Line("{");
            source.List(construction.Initializers, ",", (member, end) => source.Line($"{Code.Identifier(member.Target)} = {Value(member)}{end}"));
            source.Line("};");
        }
    }

    private static void Emit(RuleModel rule, string type, SourceWriter source)
    {
        (string name, string member) = (Code.Constant(rule.Name), Code.Identifier(rule.Name));
        if (rule.IsOnFrame)
        {
            source.Line($"schema.FrameRule({name}, {rule.Attribute}, {type}.{member});");
            return;
        }

        source.Line($"schema.Rule({name}, {rule.Attribute}, static row => row.{member}{(rule.IsMethod ? "()" : "")},");
        source.Indented(() => Emit(rule.Body, ");", source));
        if (rule.IsOverride)
        {
            source.Line($"schema.Overrides({name});");
        }
    }

    private static void Emit(RuleNode? node, string ending, SourceWriter source)
    {
        source.Line(node switch
        {
            RuleNode.Property property => $"{Services}.RuleSyntax.Property({Code.Constant(property.Name)}){ending}",
            RuleNode.Constant constant => $"{Services}.RuleSyntax.Constant({constant.Type}, {constant.Value}){ending}",
            RuleNode.Apply apply => $"{Services}.RuleSyntax.Apply({Code.Constant(apply.Operation)},",
            _ => $"null{ending}",
        });
        if (node is RuleNode.Apply { Operands: var operands })
        {
            source.List(operands, ")" + ending, (operand, end) => Emit(operand, end, source));
        }
    }
}
