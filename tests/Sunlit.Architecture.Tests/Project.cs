using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Sunlit.Tests.Support;

namespace Sunlit.Architecture.Tests;

/// <summary>One source file names a type of another. Paths are from the project's folder, with forward slashes.</summary>
internal readonly record struct Use(string From, string To)
{
    public override string ToString() => $"{From} uses {To}";
}

/// <summary>A project of <c>src/</c>, as it was compiled. Constants leave no trace there, so the use of one is not seen.</summary>
internal sealed partial class Project
{
    private static readonly ConcurrentDictionary<string, Project> Known = [];

    private Project(string name)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, AssemblyOf(name) + ".dll"));
        References = [.. Names.Where(other => module.AssemblyReferences.Any(reference => reference.Name == AssemblyOf(other)))];
        ForeignNamespaces = [.. module.GetTypeReferences().Select(type => type.Namespace).Where(IsOurs).Distinct()];
        Friends =
        [
            .. module.Assembly.CustomAttributes
                .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
                .Select(attribute => (string)attribute.ConstructorArguments[0].Value),
        ];

        Dictionary<string, string> files = FindDeclarations(Repository.PathTo("src", "Sunlit." + name.Replace(".Wide", "")));
        string? FileOf(TypeReference type) => type.DeclaringType is { } outer ? FileOf(outer) : files.GetValueOrDefault(type.FullName);
        Unplaced = [.. module.Types.Where(type => IsWritten(type) && FileOf(type) is null).Select(type => type.FullName)];
        foreach (TypeDefinition type in module.GetTypes())
        {
            if (FileOf(type) is not { } from)
                continue;
            foreach (TypeReference used in Mentions.In(type).Distinct())
            {
                if (used.Scope == module && FileOf(used) is { } to && to != from)
                    Uses.Add(new Use(from, to));
            }
        }
    }

    /// <summary>Without <c>Sunlit.</c> in front.</summary>
    public static string[] Names { get; } =
    [
        .. Directory.GetFiles(Repository.PathTo("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(path => Path.GetFileNameWithoutExtension(path)["Sunlit.".Length..])
            .Order(),
    ];

    public string[] References { get; }

    /// <summary>The namespaces of other projects that it uses.</summary>
    public string[] ForeignNamespaces { get; }

    /// <summary>The assemblies that may see its internals.</summary>
    public string[] Friends { get; }

    public HashSet<Use> Uses { get; } = [];

    /// <summary>Types whose file was not found, and whose uses would so go unchecked.</summary>
    public string[] Unplaced { get; }

    public static Project Named(string name) => Known.GetOrAdd(name, _ => new Project(name));

    public static string AssemblyOf(string name) => name == "Cli" ? "sunlit" : "Sunlit." + name;

    private static bool IsOurs(string space) => space.StartsWith("Sunlit", StringComparison.Ordinal);

    private static bool IsWritten(TypeDefinition type) => IsOurs(type.Namespace) && !type.Name.StartsWith('<');

    /// <summary>A public type keeps its namespace when it moves, so only the sources can tell a type's folder.</summary>
    private static Dictionary<string, string> FindDeclarations(string folder)
    {
        Dictionary<string, string> files = [];
        foreach (string path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            string file = Path.GetRelativePath(folder, path).Replace('\\', '/');
            if (file.Split('/')[0] is "obj" or "bin")
                continue;
            string text = File.ReadAllText(path);
            string space = Namespace().Match(text).Groups[1].Value;
            foreach (Match declaration in Declaration().Matches(text))
            {
                Group generics = declaration.Groups["generics"];
                string arity = generics.Success ? $"`{generics.Value.Split(',').Length}" : "";
                files[$"{space}.{declaration.Groups["name"]}{arity}"] = file;
            }
        }
        return files;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate .+?) (?<name>[A-Z]\w*)(?<generics><[\w, ]+>)?",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}

/// <summary>Finds every type that a type's declaration and code name.</summary>
internal static class Mentions
{
    public static IEnumerable<TypeReference> In(TypeDefinition type) =>
        Parts(type.BaseType)
            .Concat(type.Interfaces.SelectMany(implemented => Parts(implemented.InterfaceType)))
            .Concat(Constraints(type))
            .Concat(type.Fields.SelectMany(field => Parts(field.FieldType)))
            .Concat(type.Methods.SelectMany(In));

    private static IEnumerable<TypeReference> In(MethodDefinition method) =>
        Parts(method.ReturnType)
            .Concat(method.Parameters.SelectMany(parameter => Parts(parameter.ParameterType)))
            .Concat(Constraints(method))
            .Concat(method.Body?.Variables.SelectMany(variable => Parts(variable.VariableType)) ?? [])
            .Concat(method.Body?.Instructions.SelectMany(instruction => Parts(instruction.Operand)) ?? []);

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider generic) =>
        generic.GenericParameters.SelectMany(parameter => parameter.Constraints).SelectMany(constraint => Parts(constraint.ConstraintType));

    private static IEnumerable<TypeReference> Parts(object? operand) => operand switch
    {
        GenericParameter or FunctionPointerType => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapper => Parts(wrapper.ElementType),
        TypeReference type => [type],
        GenericInstanceMethod generic => [.. Parts(generic.DeclaringType), .. generic.GenericArguments.SelectMany(Parts)],
        MemberReference member => Parts(member.DeclaringType),
        _ => [],
    };
}
