using System.Runtime.CompilerServices;

namespace TypedFrames.Generators.Tests;

public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Order() => Snapshot(File.ReadAllText(Repository.PathOf("samples/Quickstart/Order.cs")).Replace("using TypedFrames;", "using System;"));

    [Fact]
    public Task Nested_positional_and_derived() => Snapshot("""
        [FrameSchema(ExtraColumns = ExtraColumns.Forbid)]
        public abstract partial record Entity([Unique] long Id);

        internal static partial class Shop
        {
            [FrameSchema(Naming = ColumnNaming.KebabCase), Unique(nameof(Id), nameof(UnitPrice), Severity = CheckSeverity.Warning)]
            public sealed partial record Line([AtLeast(1L)] long Id, [Between(0.5f, 1e3, Tolerance = 0.01)] float? UnitPrice) : Entity(Id)
            {
                [Check] private bool IsRound() => UnitPrice?.ToString() != "1";
            }
        }
        """);

    private static Task Snapshot(string source) => Verify(new UserProject([source]).Driver).UseDirectory("Snapshots");
}
