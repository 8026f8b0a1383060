namespace TypedFrames.Data;

/// <summary>Groups of rows. A column that holds a group in each row holds only its number.</summary>
internal interface INumberedGroups
{
    /// <summary>A group as a sequence of objects.</summary>
    object Read(int number);
}
