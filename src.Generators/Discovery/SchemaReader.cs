using Microsoft.CodeAnalysis;

namespace TypedFrames.Generators.Discovery;

/// <summary>Works out a record's columns.</summary>
internal static class SchemaReader
{
    public static bool IsSchema(INamedTypeSymbol type) => type.Attribute(KnownNames.FrameSchema) is not null;

    /// <summary>The columns that a schema in another assembly recorded, or null if this version cannot read them.</summary>
    public static AttributeData? Recorded(INamedTypeSymbol type) =>
        type.Attribute(KnownNames.SchemaColumns) is { ConstructorArguments: [{ Value: KnownNames.SchemaColumnsVersion }, _, _] } recorded ? recorded : null;

    public static Schema Read(INamedTypeSymbol type, IAssemblySymbol compiled) => Read(type, compiled, []);

    /// <summary>The properties of any type, and of its bases, that hold data.</summary>
    public static IEnumerable<IPropertySymbol> Members(INamedTypeSymbol type) => type.SelfAndBases().SelectMany(declaring => declaring.GetMembers().OfType<IPropertySymbol>()
        .Where(property => HoldsData(property, [.. property.GetAttributes()], ConstructorParameters(declaring).Any(parameter => parameter.Fills(property)))));

    /// <summary>The attributes on a column, wherever in its record's line they are written.</summary>
    public static IEnumerable<AttributeData> AllAttributes(Schema schema, SchemaColumn column) => column.Property.GetAttributes()
        .Concat(schema.Type.SelfAndBases().SelectMany(ConstructorParameters).Where(parameter => parameter.Fills(column.Property)).SelectMany(parameter => parameter.GetAttributes()));

    /// <summary>The record, and its bases up to the nearest that is a schema.</summary>
    public static IEnumerable<INamedTypeSymbol> OwnLineage(INamedTypeSymbol type) => [type, .. type.BaseType.SelfAndBases().TakeWhile(parent => !IsSchema(parent))];

    /// <summary>The [Check] attribute of a member, or of one that it overrides.</summary>
    public static AttributeData? RuleAttribute(ISymbol? member) => member is null ? null
        : member.Attribute(KnownNames.Check) ?? RuleAttribute((ISymbol?)(member as IPropertySymbol)?.OverriddenProperty ?? (member as IMethodSymbol)?.OverriddenMethod);

    public static IEnumerable<IParameterSymbol> ConstructorParameters(INamedTypeSymbol type) => type.InstanceConstructors.SelectMany(constructor => constructor.Parameters);

    public static bool Fills(this IParameterSymbol parameter, IPropertySymbol property) =>
        string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase) && SymbolEqualityComparer.Default.Equals(parameter.Type, property.Type)
        && (parameter.Name == property.Name || !parameter.ContainingType.SelfAndBases().SelectMany(type => type.GetMembers(parameter.Name)).OfType<IPropertySymbol>().Any());

    private static Schema Read(INamedTypeSymbol type, IAssemblySymbol compiled, INamedTypeSymbol[] borrowers)
    {
        if (!SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compiled) && Recorded(type) is { } recorded)
        {
            return ReadRecorded(type, recorded);
        }

        Schema? inherited = type.BaseType.SelfAndBases().FirstOrDefault(IsSchema) is { } nearest ? Read(nearest, compiled, [.. borrowers, type]) : null;
        Naming naming = type.Attribute(KnownNames.FrameSchema)?.NamedArgument("Naming")?.Value is int own ? (Naming)own : inherited?.Naming ?? Naming.AsDeclared;
        var schema = new Schema(type, naming, inherited, [.. inherited?.Columns.Select(column => column with { Attributes = [] }) ?? []], [])
        {
            Lenders = [.. type.GetAttributes()
                .Where(attribute => attribute.AttributeClass.Is(KnownNames.ColumnsFrom))
                .Select(attribute => attribute.AttributeClass!.TypeArguments[0])
                .OfType<INamedTypeSymbol>()
                .Where(lender => IsSchema(lender) && !lender.SelfAndBases().Intersect<ISymbol>([.. borrowers, type], SymbolEqualityComparer.Default).Any())
                .Select(lender => Read(lender, compiled, [.. borrowers, type]))],
        };
        foreach (INamedTypeSymbol declaring in OwnLineage(type).Reverse())
        {
            AddDeclared(schema, declaring);
        }

        return schema;
    }

    private static Schema ReadRecorded(INamedTypeSymbol type, AttributeData recorded)
    {
        var schema = new Schema(type, (Naming)(int)recorded.ConstructorArguments[1].Value!, null, [], []);
        string[] names = [.. recorded.ConstructorArguments[2].Values.Select(name => (string)name.Value!)];
        for (int at = 0; at < names.Length; at += 2)
        {
            if (type.SelfAndBases().SelectMany(parent => parent.GetMembers(names[at])).OfType<IPropertySymbol>().FirstOrDefault() is { } property
                && ColumnShape.Of(ColumnShape.SetValues(property.Type) ?? property.Type) is { } shape)
            {
                schema.Columns.Add(new SchemaColumn(property, names[at + 1], shape, []));
            }
        }

        return schema;
    }

    private static void AddDeclared(Schema schema, INamedTypeSymbol declaring)
    {
        ILookup<string, IParameterSymbol> parameters = ConstructorParameters(declaring).ToLookup(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase);
        var places = schema.Columns.Select((column, at) => (column.Property.Name, at)).ToDictionary(place => place.Name, place => place.at);

        // A positional parameter that is passed to the base has no property of its own, but may carry attributes.
        IPropertySymbol[] declared = [.. declaring.GetMembers().OfType<IPropertySymbol>()];
        IEnumerable<IPropertySymbol> passedOn = schema.Columns.Select(column => column.Property).Where(property => declaring.GetMembers(property.Name).IsEmpty);
        foreach (IPropertySymbol property in passedOn.Concat(declared).ToArray())
        {
            bool isDeclared = SymbolEqualityComparer.Default.Equals(property.ContainingType, declaring), isKnown = places.TryGetValue(property.Name, out int at);
            IParameterSymbol[] filling = [.. parameters[property.Name].Where(parameter => parameter.Fills(property))];
            AttributeData[] attributes = [.. isKnown ? schema.Columns[at].Attributes : [], .. isDeclared ? property.GetAttributes() : [], .. filling.SelectMany(parameter => parameter.GetAttributes())];
            if (!isKnown && !HoldsData(property, attributes, filling.Length > 0))
            {
                continue;
            }

            bool isSet = attributes.Find(KnownNames.ColumnsMatching) is not null || (isKnown && schema.Columns[at].IsSet);
            if ((isSet ? ColumnShape.SetValues(property.Type) : property.Type) is not { } held || ColumnShape.Of(held) is not { } shape)
            {
                schema.Unsupported.Add(property);
                continue;
            }

            string name = attributes.GivenName()
                ?? (isKnown ? schema.Columns[at].Name : null)
                ?? schema.Lenders.SelectMany(lender => lender.Columns).FirstOrDefault(lent => lent.Property.Name == property.Name)?.Name
                ?? schema.Naming.Apply(property.Name);
            var column = new SchemaColumn(property, name, shape, attributes);
            if (isKnown)
            {
                schema.Columns[at] = column;
            }
            else
            {
                places[property.Name] = schema.Columns.Count;
                schema.Columns.Add(column);
            }
        }
    }

    /// <summary>A public property that can be set or is filled by a constructor. One that is only computed holds nothing.</summary>
    private static bool HoldsData(IPropertySymbol property, AttributeData[] attributes, bool isFilled) =>
        property is { IsStatic: false, IsIndexer: false, GetMethod.DeclaredAccessibility: Accessibility.Public }
        && (property.SetMethod is not null || isFilled)
        && RuleAttribute(property) is null && attributes.Find(KnownNames.NotMapped) is null;
}
