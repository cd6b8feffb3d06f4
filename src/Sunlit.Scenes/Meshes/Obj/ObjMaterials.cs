using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>
/// Follows an OBJ file's <c>mtllib</c> and <c>usemtl</c>. Models are so often passed on without their material file
/// that its absence is only a warning.
/// </summary>
internal sealed class ObjMaterials(string path, Action<Diagnostic> report)
{
    private readonly Dictionary<string, MeshMaterial> _defined = [];
    private readonly HashSet<string> _libraries = [];
    private readonly List<(int FirstFace, string? Name, SourceLocation Location)> _runs = [(0, null, default)];

    public void Use(string name, int firstFace, SourceLocation location) => _runs.Add((firstFace, name, location));

    /// <summary>The text is one name with spaces in it, or else several names.</summary>
    public void AddLibraries(string text, SourceLocation location)
    {
        if (!_libraries.Add(text))
            return;
        string[] names = CompanionFile.Find(path, text) is null ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : [text];
        List<string> found = [.. names.Select(name => CompanionFile.Find(path, name)).OfType<string>()];
        if (found.Count < names.Length)
            report(Diagnostic.Warning($"cannot find the material file '{text}', so its materials are plain", location));
        foreach (string library in found)
        {
            ByteSource.Read(library, problem => report(problem with { Severity = Severity.Warning }), source =>
                MtlReader.Read(source, _defined, report));
        }
    }

    public MeshData ApplyTo(MeshData mesh)
    {
        if (_defined.Count == 0)
            return mesh;
        var numbers = new Dictionary<string, int>();
        List<MeshMaterial> used = [];
        var faceMaterials = new int[mesh.FaceCount];
        for (int run = 0; run < _runs.Count; run++)
        {
            (int first, string? name, SourceLocation location) = _runs[run];
            int end = run + 1 < _runs.Count ? _runs[run + 1].FirstFace : mesh.FaceCount;
            if (end == first)
                continue;
            if (numbers.TryAdd(name ?? "", used.Count))
                used.Add(name is null ? new MeshMaterial("default") : Find(name, location));
            faceMaterials.AsSpan(first..end).Fill(numbers[name ?? ""]);
        }
        return mesh with { Materials = [.. used], FaceMaterials = used.Count > 1 ? faceMaterials : null };
    }

    private MeshMaterial Find(string name, SourceLocation location)
    {
        if (_defined.TryGetValue(name, out MeshMaterial? material))
            return material;
        report(Diagnostic.Warning($"the material '{name}' is not defined, so it is plain", location));
        return new MeshMaterial(name);
    }
}
