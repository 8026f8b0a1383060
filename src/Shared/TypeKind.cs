namespace TypedFrames.Shared;

/// <summary>What a column holds.</summary>
internal enum TypeKind
{
    Bool,
    Int8,
    Int16,
    Int32,
    Int64,
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    Float32,
    Float64,
    String,
    Date,
    DateTime,
    Timestamp,
    Time,
    Duration,
    Decimal,
    Guid,
    Binary,
    Enum,
    List,
    Struct,
}

/// <summary>Groups of kinds, for saying which columns a check or a function fits.</summary>
[Flags]
internal enum TypeFamilies
{
    None = 0,
    Bool = 1,
    Integer = 2,
    Float = 4,
    Text = 8,
    Temporal = 16,
    Clock = 32,
    Decimal = 64,
    Guid = 128,
    Binary = 256,
    List = 512,
    Struct = 1024,
    Number = Integer | Float | Decimal,
    Ordered = Number | Temporal | Clock,
    Scalar = Bool | Ordered | Text | Guid,
    Flat = Scalar | Binary,
    Nested = List | Struct,
    Any = Flat | Nested,
}

internal static class TypeKinds
{
    private static readonly (TypeKind Kind, string Name, string Clr, TypeFamilies Family)[] Table =
    [
        (TypeKind.Bool, "bool", "Boolean", TypeFamilies.Bool),
        (TypeKind.Int8, "int8", "SByte", TypeFamilies.Integer),
        (TypeKind.Int16, "int16", "Int16", TypeFamilies.Integer),
        (TypeKind.Int32, "int32", "Int32", TypeFamilies.Integer),
        (TypeKind.Int64, "int64", "Int64", TypeFamilies.Integer),
        (TypeKind.UInt8, "uint8", "Byte", TypeFamilies.Integer),
        (TypeKind.UInt16, "uint16", "UInt16", TypeFamilies.Integer),
        (TypeKind.UInt32, "uint32", "UInt32", TypeFamilies.Integer),
        (TypeKind.UInt64, "uint64", "UInt64", TypeFamilies.Integer),
        (TypeKind.Float32, "float32", "Single", TypeFamilies.Float),
        (TypeKind.Float64, "float64", "Double", TypeFamilies.Float),
        (TypeKind.String, "string", "String", TypeFamilies.Text),
        (TypeKind.Date, "date", "DateOnly", TypeFamilies.Temporal),
        (TypeKind.DateTime, "datetime", "DateTime", TypeFamilies.Temporal),
        (TypeKind.Timestamp, "timestamp", "DateTimeOffset", TypeFamilies.Temporal),
        (TypeKind.Time, "time", "TimeOnly", TypeFamilies.Clock),
        (TypeKind.Duration, "duration", "TimeSpan", TypeFamilies.Clock),
        (TypeKind.Decimal, "decimal", "Decimal", TypeFamilies.Decimal),
        (TypeKind.Guid, "guid", "Guid", TypeFamilies.Guid),
        (TypeKind.Binary, "binary", "Byte[]", TypeFamilies.Binary),
        (TypeKind.Enum, "enum", "String", TypeFamilies.Text),
        (TypeKind.List, "list", "IReadOnlyList<object>", TypeFamilies.List),
        (TypeKind.Struct, "struct", "IReadOnlyDictionary<string, object>", TypeFamilies.Struct),
    ];

    public static IEnumerable<TypeKind> All => Table.Select(row => row.Kind);

    /// <summary>The name in contract files and messages.</summary>
    public static string Name(this TypeKind kind) => Table[(int)kind].Name;

    /// <summary>The name, within <c>System</c>, of the type that holds such a value in C#.</summary>
    public static string ClrName(this TypeKind kind) => Table[(int)kind].Clr;

    public static bool Is(this TypeKind kind, TypeFamilies families) => (Table[(int)kind].Family & families) != 0;

    public static TypeKind? FromName(string name) => Find(Array.FindIndex(Table, row => row.Name == name));

    public static TypeKind? FromClrName(string name) => Find(Array.FindIndex(Table, row => row.Clr == name));

    /// <summary>Names the families for a message: "number or text".</summary>
    public static string Describe(this TypeFamilies families)
    {
        (TypeFamilies Family, string Word)[] words =
        [
            (TypeFamilies.Number, "number"), (TypeFamilies.Integer, "integer"), (TypeFamilies.Float, "floating-point"),
            (TypeFamilies.Decimal, "decimal"), (TypeFamilies.Temporal, "date and time"), (TypeFamilies.Text, "text"), (TypeFamilies.Bool, "bool"),
            (TypeFamilies.Guid, "guid"), (TypeFamilies.Binary, "binary"), (TypeFamilies.List, "list"),
        ];
        var said = new List<string>();
        foreach ((TypeFamilies family, string word) in words)
        {
            if ((families & family) == family)
            {
                said.Add(word);
                families &= ~family;
            }
        }

        return string.Join(" or ", said);
    }

    private static TypeKind? Find(int index) => index < 0 ? null : Table[index].Kind;
}
