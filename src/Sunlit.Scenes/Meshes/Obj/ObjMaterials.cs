using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>
/// Follows an OBJ file's <c>mtllib</c> and <c>usemtl</c>. Models are so often passed on without their material file
/// that its absence is only a warning.
/// </summary>
internal sealed class ObjMaterials(string path, LeftOut leftOut, Action<Diagnostic> report)
{
    private readonly Dictionary<string, MtlMaterial> _defined = [];
    private readonly HashSet<string> _libraries = [];
    private readonly List<(int FirstFace, string? Name, SourceLocation Location)> _runs = [(0, null, default)];
    private bool _lacksLibrary, _hasLibrary;

    public void Use(string name, int firstFace, SourceLocation location) => _runs.Add((firstFace, name, location));

    /// <summary>The text is one name with spaces in it, or else several names.</summary>
    public void AddLibraries(string text, SourceLocation location)
    {
        if (!_libraries.Add(text))
            return;
        if (CompanionFile.Find(path, text) is null)
            text = ObjNames.WithoutComment(text);
        string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool isList = CompanionFile.Find(path, text) is null &&
            (words.Count(word => word.EndsWith(".mtl", StringComparison.OrdinalIgnoreCase)) > 1 ||
                words.Any(word => CompanionFile.Find(path, word) is not null));
        foreach (string name in isList ? words : [text])
        {
            string? library = CompanionFile.Find(path, name);
            (_hasLibrary, _lacksLibrary) = (true, _lacksLibrary || library is null);
            if (library is null)
                report(Diagnostic.Warning($"cannot find the material file '{name}', so the materials that it defines are plain", location));
            else
                Define(library);
        }
    }

    public MeshData ApplyTo(MeshData mesh)
    {
        if (_defined.Count == 0)
        {
            if (_hasLibrary && !_lacksLibrary && _runs.Count > 1)
                report(Diagnostic.Warning("the material file defines no materials, so all are plain", _runs[1].Location));
            return mesh;
        }
        var numbers = new Dictionary<string, int>();
        List<MeshMaterial> used = [];
        Rgb plain = mesh.Colors is null ? MeshMaterial.PlainColor : Rgb.White;
        var faceMaterials = new int[mesh.FaceCount];
        for (int run = 0; run < _runs.Count; run++)
        {
            (int first, string? name, SourceLocation location) = _runs[run];
            int end = run + 1 < _runs.Count ? _runs[run + 1].FirstFace : mesh.FaceCount;
            if (end == first)
                continue;
            if (numbers.TryAdd(name ?? "", used.Count))
                used.Add(Find(name, location) ?? MeshMaterial.Matt(name ?? "default", plain));
            faceMaterials.AsSpan(first..end).Fill(numbers[name ?? ""]);
        }
        return mesh with { Materials = [.. used], FaceMaterials = used.Count > 1 ? faceMaterials : null };
    }

    private void Define(string library)
    {
        void Warn(Diagnostic problem) => report(problem with { Severity = Severity.Warning });
        List<MtlMaterial> materials = ByteSource.Read(library, Warn, source => MtlReader.Read(source, leftOut, report)) ?? [];
        foreach (MtlMaterial material in materials)
            _defined.TryAdd(material.Name, material);
        foreach (MtlMaterial material in materials)
            _defined.TryAdd(ObjNames.WithoutComment(material.Name), material);
    }

    private MeshMaterial? Find(string? name, SourceLocation location)
    {
        if (name is null)
            return null;
        if ((_defined.GetValueOrDefault(name) ?? _defined.GetValueOrDefault(ObjNames.WithoutComment(name))) is { } material)
            return material.Finish();
        report(Diagnostic.Warning($"the material '{name}' is not defined, so it is plain", location));
        return null;
    }
}
