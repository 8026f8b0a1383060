namespace TypedFrames.TestingTests;

[FrameSchema]
public partial record Line([Unique] int Id, [Between(0, 100)] double Amount, [OneOf("a", "b", "c")] string Kind, DateOnly? Day);
