using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using TypedFrames.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>What a C# type is as a column or a row, found by reflection, by the rules that the generator follows.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = Reflects)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Reflects)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Reflects)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Reflects)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Reflects)]
internal sealed class ClrType
{
    private const string Reflects = "Only lambdas lead here, and one that makes an anonymous type warns where it is written. A type whose members are gone is refused.";
    private static readonly ConditionalWeakTable<Type, ClrType> Known = [];

    private static readonly Type[] Lists =
    [
        typeof(List<>), typeof(IReadOnlyList<>), typeof(IList<>), typeof(IReadOnlyCollection<>), typeof(ICollection<>), typeof(IEnumerable<>), typeof(ImmutableArray<>),
        typeof(IGrouping<,>), typeof(IOrderedEnumerable<>),
    ];

    private readonly Type type;
    private readonly RowTypeAttribute? schema;

    private ClrType(Type type)
    {
        this.type = type;
        Plain = Nullable.GetUnderlyingType(type) ?? type;
        schema = Plain.GetCustomAttribute<RowTypeAttribute>(inherit: false);
        Kind = KindOf(Plain);
        Enum = Plain.IsEnum ? new EnumMembers(Plain) : null;
        Type? definition = Plain.IsGenericType ? Plain.GetGenericTypeDefinition() : null;
        Item = Kind is not null ? null : Plain.IsSZArray ? Plain.GetElementType() : Lists.Contains(definition) ? Plain.GenericTypeArguments[^1] : null;
        Wrapped = Item is null ? WrappedIn(Plain, depth: 0) : null;
    }

    /// <summary>The type without its <see cref="Nullable{T}"/>.</summary>
    public Type Plain { get; }

    public bool IsNullable => !type.IsValueType || type != Plain;

    /// <summary>The kind of a built-in type.</summary>
    public TypeKind? Kind { get; }

    public EnumMembers? Enum { get; }

    /// <summary>What a list or a group is a sequence of.</summary>
    public Type? Item { get; }

    /// <summary>The one property of a record or struct that is made from one value.</summary>
    public PropertyInfo? Wrapped { get; }

    public bool IsSchema => schema is not null;

    public bool IsAnonymous => Plain.IsDefined(typeof(CompilerGeneratedAttribute)) && Plain.Name.Contains("AnonymousType", StringComparison.Ordinal);

    /// <summary>The columns of a schema record or an anonymous type. Null for any other, and if a member cannot be a column.</summary>
    public RowMapper<object>? Record => field ??= schema?.BoxingMapper ?? (IsAnonymous ? DescribeAnonymous() : null);

    /// <summary>Null if the type cannot be a column.</summary>
    public ColumnMapping? Mapping => field ??= Kind is { } kind ? ColumnMappings.Default(new Field("", ColumnType.Of(kind), IsNullable)) : Compose();

    /// <summary>The type's name, for a message.</summary>
    public string Name => IsAnonymous ? "an anonymous type" : Plain.IsGenericType ? Plain.Name.Split('`')[0] : Plain.Name;

    /// <summary>The first record, of this one, its bases and those that it holds, whose Equals is not the compiler's.</summary>
    public ClrType? WithOwnEquals => Plain.GetMethod("op_Equality", [Plain, Plain])?.IsDefined(typeof(CompilerGeneratedAttribute)) == true
        && Plain.GetMethod(nameof(Equals), [Plain])?.IsDefined(typeof(CompilerGeneratedAttribute)) == false
            ? this
            : (Record?.Mappings.Select(member => member.ValueType) ?? []).Append(Wrapped?.PropertyType).Append(Plain.BaseType).OfType<Type>()
                .Select(part => Of(part).WithOwnEquals).FirstOrDefault(found => found is not null);

    public static ClrType Of(Type type) => Known.GetValue(type, type => new ClrType(type));

    /// <summary>How a frame of <typeparamref name="T"/> holds its rows. Any type that can be a column, but is no record, makes a frame of one.</summary>
    public static RowMapper<T>? Rows<T>()
    {
        ClrType row = Of(typeof(T));
        return row.schema?.Mapper as RowMapper<T> ?? (row.Record ?? row.AsOneValue())?.Cast<T>();
    }

    /// <summary>A value of this type, from the number or other built-in value that it is computed with as.</summary>
    public object FromHeld(object value) => this switch
    {
        { Enum: not null } => System.Enum.ToObject(Plain, value),
        { Wrapped: not null } => Filling(Plain, Wrapped)!.Invoke([Of(Wrapped.PropertyType).FromHeld(value)]),
        _ => Plain == typeof(char) ? (char)(ushort)value : value,
    };

    /// <summary>Why a type cannot be a frame's row, as a clause.</summary>
    public string WhyNoRow() => IsAnonymous && Plain.GetProperties().FirstOrDefault(property => Of(property.PropertyType).Mapping is null) is { } member
        ? $"{member.Name} is {Of(member.PropertyType).Name}, which cannot be a column"
        : $"{Name} is neither a [FrameSchema] record, nor an anonymous type, nor the type of a column";

    private static TypeKind? KindOf(Type type) => type == typeof(byte[]) ? TypeKind.Binary : type.Namespace == "System" ? TypeKinds.FromClrName(type.Name) : null;

    // The depth ends the search in a type that wraps itself.
    private static PropertyInfo? WrappedIn(Type type, int depth) =>
        depth < 16 && KindOf(type) is null && (type.IsValueType || type.GetMethod("<Clone>$") is not null) && !type.IsAbstract
        && Nullable.GetUnderlyingType(type) is null && !type.IsDefined(typeof(RowTypeAttribute), inherit: false)
        && type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.CanWrite || Filling(type, property) is not null).ToArray() is [var only]
        && Filling(type, only) is not null && (KindOf(only.PropertyType) is not null || only.PropertyType.IsEnum || WrappedIn(only.PropertyType, depth + 1) is not null)
            ? only
            : null;

    private static ConstructorInfo? Filling(Type type, PropertyInfo property) => type.GetConstructor([property.PropertyType]) is { } constructor
        && string.Equals(constructor.GetParameters()[0].Name, property.Name, StringComparison.OrdinalIgnoreCase) ? constructor : null;

    private Field FieldNamed(string name) => new(name, Mapping!.Type, IsNullable);

    private RowMapper<object>? AsOneValue() => Mapping is null
        ? null
        : new RowMapper<object>([FieldNamed("Value")], [""], [Mapping], row => row.GetBoxed(0)!, (value, row) => row.SetBoxed(0, value)) { IsOneValue = true };

    private RowMapper<object>? DescribeAnonymous()
    {
        ConstructorInfo? constructor = Plain.GetConstructors().FirstOrDefault();
        PropertyInfo?[] properties = [.. constructor?.GetParameters().Select(parameter => Plain.GetProperty(parameter.Name!)) ?? [null]];
        return Array.Exists(properties, property => property is null || Of(property.PropertyType).Mapping is null) ? null : new RowMapper<object>(
            Array.ConvertAll(properties, property => Of(property!.PropertyType).FieldNamed(property.Name)),
            Array.ConvertAll(properties, property => property!.Name),
            Array.ConvertAll(properties, property => Of(property!.PropertyType).Mapping!),
            row => constructor!.Invoke([.. properties.Select((_, at) => row.GetBoxed(at))]),
            (record, row) =>
            {
                for (int at = 0; at < properties.Length; at++)
                {
                    row.SetBoxed(at, properties[at]!.GetValue(record));
                }
            });
    }

    private BoxedMapping? Compose() => this switch
    {
        { Enum.CanBeColumn: true } => new(type, Enum.Type, Enum.Read, Enum.Write),
        { Wrapped: not null } when Of(Wrapped.PropertyType).Mapping is { } held && Filling(Plain, Wrapped) is { } constructor => new(
            type, held.Type, (chunk, row) => constructor.Invoke([held.ReadBoxed(chunk, row)]), values => held.WriteBoxed(Array.ConvertAll(values, Wrapped.GetValue))),
        { Item: not null } when Of(Item).Mapping is { } items => ComposeList(items),
        { Record: { } record } when ColumnType.StructOf(record.Fields) is var fields => new(
            type,
            fields,
            (chunk, row) => record.Reading(chunk.Type.Children, ((StructChunk)chunk).Fields)(row),
            values => new StructChunk(fields, values.Length, record.Write(values, first: 0, members: []).Columns)),
        _ => null,
    };

    private BoxedMapping ComposeList(ColumnMapping items)
    {
        ColumnType listType = ColumnType.ListOf(new Field(Field.ItemName, items.Type, Of(Item!).IsNullable));
        object Read(Chunk chunk, int row)
        {
            (int start, int count) = ((ListChunk)chunk).ItemsOf(row);
            var array = Array.CreateInstance(Item!, count);
            for (int at = 0; at < count; at++)
            {
                array.SetValue(items.ReadBoxed(((ListChunk)chunk).Items, start + at), at);
            }

            // List and ImmutableArray can each be made from an array.
            return Plain.IsInstanceOfType(array) ? array
                : Plain.IsInterface ? throw new FrameException(ErrorCodes.UnsupportedType, $"A list cannot be read as {Name}.", "Make a list of it with ToList().")
                : Activator.CreateInstance(Plain, BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance, null, [array], null)!;
        }

        Chunk Write(object[] values)
        {
            object?[][] lists = Array.ConvertAll(values, list => ((IEnumerable)list).Cast<object?>().ToArray());
            return ListChunk.OfLengths(listType, Array.ConvertAll(lists, list => list.Length), items.WriteBoxed([.. lists.SelectMany(list => list)]), Allocator.Heap);
        }

        return new BoxedMapping(type, listType, Read, Write);
    }
}
