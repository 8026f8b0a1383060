namespace TypedFrames.Generators.Model;

/// <summary>All that is generated for one record, as plain values. Text that is code is fully qualified.</summary>
/// <param name="Type">The record.</param>
/// <param name="Naming">Its column naming, as code.</param>
/// <param name="ExtraColumns">Its setting as code, if it has one of its own.</param>
/// <param name="BaseSchema">The nearest base that is a schema, if any.</param>
/// <param name="KeepsValues">Whether its properties give back what its columns hold.</param>
/// <param name="Altered">The properties of which that may not be so.</param>
/// <param name="Preset">The properties that get a value of their own if none is given.</param>
/// <param name="Lenders">The schemas that it borrows from, as code.</param>
/// <param name="Columns">All its columns, inherited ones first.</param>
/// <param name="Construction">How a row becomes one; null if it is abstract.</param>
/// <param name="TableAttributes">The checks on the record itself, as code.</param>
/// <param name="Rules">Its own [Check] members.</param>
/// <param name="HasKeys">Whether the name <c>Columns</c> is free for the typed keys.</param>
internal sealed record SchemaModel(
    TypeModel Type,
    string Naming,
    string? ExtraColumns,
    string? BaseSchema,
    bool KeepsValues,
    EquatableArray<string> Altered,
    EquatableArray<string> Preset,
    EquatableArray<string> Lenders,
    EquatableArray<ColumnModel> Columns,
    ConstructionModel? Construction,
    EquatableArray<string> TableAttributes,
    EquatableArray<RuleModel> Rules,
    bool HasKeys);

/// <summary>Where a record stands.</summary>
/// <param name="Name">Its own name.</param>
/// <param name="FullName">Its name as code.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Declarations">How to reopen each container and then the record, such as <c>partial record struct Point</c>.</param>
/// <param name="IsPublic">Whether other assemblies see it.</param>
/// <param name="FlatName">One identifier that no other record has.</param>
/// <param name="HintName">The generated file's name.</param>
internal sealed record TypeModel(string Name, string FullName, string? Namespace, EquatableArray<string> Declarations, bool IsPublic, string FlatName, string HintName);

/// <summary>One column.</summary>
/// <param name="Property">The property's name.</param>
/// <param name="Name">The column's name.</param>
/// <param name="Type">The property's type, as code.</param>
/// <param name="Mapping">How that type is held, as code.</param>
/// <param name="IsNullable">Whether it may hold nulls.</param>
/// <param name="Attributes">The checks that this record puts on it, as code.</param>
/// <param name="IsSet">Whether it stands for a set of columns, each of that type.</param>
/// <param name="Place">Its place among the columns, or among the sets.</param>
internal sealed record ColumnModel(string Property, string Name, string Type, string Mapping, bool IsNullable, EquatableArray<string> Attributes, bool IsSet, int Place);

/// <summary>A constructor call and an object initializer.</summary>
internal sealed record ConstructionModel(EquatableArray<AssignmentModel> Arguments, EquatableArray<AssignmentModel> Initializers);

/// <summary>A parameter or member, and the column that fills it. With no column it gets its default.</summary>
internal sealed record AssignmentModel(string Target, int? Column);

/// <summary>A [Check] member.</summary>
/// <param name="Name">The member's name.</param>
/// <param name="IsMethod">Whether it is called with parentheses.</param>
/// <param name="Attribute">Its attribute, as code.</param>
/// <param name="Body">Its transcription, if it can run on columns.</param>
/// <param name="IsOnFrame">Whether it is static, and takes the whole frame.</param>
/// <param name="IsOverride">Whether it takes the place of its base's.</param>
internal sealed record RuleModel(string Name, bool IsMethod, string Attribute, RuleNode? Body, bool IsOnFrame, bool IsOverride);
