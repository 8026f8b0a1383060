using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace TypedFrames.RepositoryTests;

public class PublicNameTests
{
    private static readonly Type[] Ours = [.. Directory.GetDirectories(Repository.PathOf("src"), "TypedFrames*")
        .Select(project => Assembly.Load(Path.GetFileName(project))).Where(assembly => assembly.EntryPoint is null)
        .SelectMany(library => library.GetExportedTypes()).Where(type => !type.IsNested)];

    [Fact]
    public void One_using_is_enough() => Assert.Equal(["TypedFrames", "TypedFrames.CompilerServices"], Ours.Select(type => type.Namespace).Distinct().Order());

    [Fact]
    public void No_public_name_clashes_with_the_libraries_that_users_have_beside_ours()
    {
        string[] files = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        string[] prefixes = ["System.", "Microsoft.AspNetCore", "Microsoft.Extensions", "Microsoft.EntityFrameworkCore", "Microsoft.ML", "Microsoft.Data", "Apache.Arrow"];
        HashSet<string> theirs = [.. files.Where(file => prefixes.Any(Path.GetFileName(file).StartsWith)).SelectMany(PublicNames)];

        Assert.Superset(new HashSet<string> { "Uri", "RangeAttribute", "HttpContext", "DbContext", "MLContext", "DataFrame", "RecordBatch" }, theirs);
        Assert.DoesNotContain(Ours.Where(type => type.Namespace == "TypedFrames").Select(type => type.Name), theirs.Contains);
    }

    private static string[] PublicNames(string file)
    {
        using var image = new PEReader(File.OpenRead(file));
        MetadataReader metadata = image.GetMetadataReader();
        return [.. metadata.TypeDefinitions.Select(metadata.GetTypeDefinition)
            .Where(type => (type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public).Select(type => metadata.GetString(type.Name))];
    }
}
