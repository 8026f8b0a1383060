using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.AspNetCore;

/// <summary>Describes a frame in JSON Schema, as an array of its rows.</summary>
internal static class FrameSchemas
{
    public static Task DescribeAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        if (context.JsonTypeInfo.Type is var type && FrameType.IsFrame(type))
        {
            ContractSpec? table = FrameType.Find(type)?.Contract.Spec ?? ShapeOf(FrameType.RowOf(type));
            schema.Type = JsonSchemaType.Array | (schema.Type & JsonSchemaType.Null ?? 0);
            schema.Items = table is null ? new OpenApiSchema { Type = JsonSchemaType.Object } : Row(table);
            CheckKeywords.Apply(schema, table?.Checks ?? [], TypeKind.Struct);
        }

        return Task.CompletedTask;
    }

    // A frame that a query makes has columns, but no contract.
    private static ContractSpec? ShapeOf(Type? row) => row is not null && ClrType.Of(row).Record is { } record
        ? new ContractSpec("Row") { Columns = [.. record.Fields.Select(field => ColumnSpec.ShapeOf(field).With(own => own with { IsNullable = field.IsNullable }))] }
        : null;

    private static OpenApiSchema Row(ContractSpec table)
    {
        ColumnSpec[] named = Array.FindAll(table.Columns, column => column.Pattern is null), sets = Array.FindAll(table.Columns, column => column.Pattern is not null);
        return new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Title = table.Name,
            Description = table.Description,
            Properties = named.ToDictionary(column => column.Name, IOpenApiSchema (column) => Column(column)),
            PatternProperties = sets.Length == 0 ? null : sets.DistinctBy(set => set.Pattern).ToDictionary(set => CheckKeywords.Whole(set.Pattern!), IOpenApiSchema (set) => Column(set)),
            Required = named.Where(column => !TakesNull(column.Field)).Select(column => column.Name).ToHashSet(),
            AdditionalPropertiesAllowed = table.ExtraColumns != ExtraColumns.Forbid,
        };
    }

    private static bool TakesNull(Field field) => field.IsNullable || field.Default is not null;

    private static OpenApiSchema Column(ColumnSpec column)
    {
        Field field = column.Field;
        OpenApiSchema schema = field.Type.Kind switch
        {
            TypeKind.Struct => Row(column.Inner!),
            TypeKind.List => new() { Type = JsonSchemaType.Array, Items = Column(column.Inner!.Columns[0]) },
            TypeKind.Enum => new() { Type = JsonSchemaType.String, Enum = [.. field.Type.Names.Select(name => CheckKeywords.Value(TypeKind.String, name)!)] },
            TypeKind.Bool => new() { Type = JsonSchemaType.Boolean },
            TypeKind.Float32 => new() { Type = JsonSchemaType.Number, Format = "float" },
            TypeKind.Float64 => new() { Type = JsonSchemaType.Number, Format = "double" },
            TypeKind.Decimal => new() { Type = JsonSchemaType.Number, Format = "decimal" },
            var kind when kind.Is(TypeFamilies.Integer) => new() { Type = JsonSchemaType.Integer, Format = kind.Name() },
            var kind => new() { Type = JsonSchemaType.String, Format = field.Format is null ? TextFormat(kind) : null },
        };
        CheckKeywords.Apply(schema, column.Checks, field.Type.Kind);
        schema.Description = column.Description ?? schema.Description;
        schema.Default = field.Default is { } preset ? CheckKeywords.Value(field.Type.Kind, preset) : null;
        if (TakesNull(field))
        {
            schema.Type |= JsonSchemaType.Null;
            schema.Enum?.Add(null!);
        }

        return schema;
    }

    // JSON Schema's own date-time and time need a zone, so those without have the names in OpenAPI's registry of formats.
    private static string? TextFormat(TypeKind kind) => kind switch
    {
        TypeKind.Date => "date",
        TypeKind.Timestamp => "date-time",
        TypeKind.DateTime => "date-time-local",
        TypeKind.Time => "time-local",
        TypeKind.Duration => "duration",
        TypeKind.Guid => "uuid",
        TypeKind.Binary => "byte",
        _ => null,
    };
}
