using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers;

/// <summary>Writes the properties that would give a record some more columns, for a code fix to put in.</summary>
internal static class MissingProperties
{
    private static readonly Dictionary<string, string> Keywords = "Boolean:bool SByte:sbyte Int16:short Int32:int Int64:long Byte:byte UInt16:ushort UInt32:uint UInt64:ulong Single:float Double:double Decimal:decimal String:string Byte[]:byte[]"
        .Split(' ').Select(pair => pair.Split(':')).ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>A column whose type is not known is nullable text, which holds anything.</summary>
    public static ImmutableDictionary<string, string?> Of(DeclaredTable? table, IEnumerable<(string Name, TypeKind? Kind, bool IsNullable)> columns) =>
        table is { Schema.Type.DeclaringSyntaxReferences.IsEmpty: false } && columns.Select(column => Declare(table.Schema, column)).OfType<string>().ToArray() is [_, ..] lines
            ? ImmutableDictionary<string, string?>.Empty.Add(FixProperties.Record, DocumentationCommentId.CreateDeclarationId(table.Schema.Type)).Add(FixProperties.Declarations, string.Join("\n", lines))
            : ImmutableDictionary<string, string?>.Empty;

    public static string TypeName(TypeKind kind) => Keywords.TryGetValue(kind.ClrName(), out string? keyword) ? keyword : kind.ClrName();

    private static string? Declare(Schema schema, (string Name, TypeKind? Kind, bool IsNullable) column)
    {
        string property = string.Concat(Regex.Split(column.Name, @"[^\p{L}\p{Nd}]+").Where(word => word.Length > 0).Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        property = SyntaxFacts.IsValidIdentifier(property) && property != schema.Type.Name && property != "Clone" ? property : "Column" + property;
        if (column.Kind?.Is(TypeFamilies.Nested) == true || schema.Type.SelfAndBases().Any(type => !type.GetMembers(property).IsEmpty))
        {
            return null;
        }

        TypeKind kind = column.Kind ?? TypeKind.String;
        bool isNullable = column.IsNullable || column.Kind is null;
        string type = (Keywords.ContainsKey(kind.ClrName()) ? "" : "global::System.") + TypeName(kind) + (isNullable ? "?" : "");
        string named = schema.Naming.Apply(property) == column.Name ? "" : $"[global::TypedFrames.Named({Code.Constant(column.Name)})] ";
        return $"{named}public {(!isNullable && kind.Is(TypeFamilies.Text | TypeFamilies.Binary) ? "required " : "")}{type} {property} {{ get; init; }}";
    }
}
