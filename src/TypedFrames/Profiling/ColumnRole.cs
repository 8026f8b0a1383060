namespace TypedFrames;

/// <summary>What a column appears to be for.</summary>
public enum ColumnRole
{
    /// <summary>Numbers, times of day or durations.</summary>
    Measure,

    /// <summary>Booleans, text whose values repeat, or integers with the name of a code, such as <c>zip</c> or <c>year</c>.</summary>
    Category,

    /// <summary>GUIDs, or many values that are named or numbered as a key is.</summary>
    Identifier,

    /// <summary>Text whose values seldom repeat.</summary>
    FreeText,

    /// <summary>Dates, with or without a time.</summary>
    Date,

    /// <summary>Email addresses.</summary>
    Email,

    /// <summary>http and https addresses.</summary>
    WebAddress,

    /// <summary>Phone numbers.</summary>
    PhoneNumber,

    /// <summary>Lists, structs or bytes.</summary>
    Other,
}
