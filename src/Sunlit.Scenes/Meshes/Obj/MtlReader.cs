using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>Reads a Wavefront material library.</summary>
internal static class MtlReader
{
    /// <summary>Adds to <paramref name="materials"/>, and returns it. A line that makes no sense is skipped with a warning.</summary>
    public static Dictionary<string, MeshMaterial> Read(
        ByteSource source, Dictionary<string, MeshMaterial> materials, Action<Diagnostic> report)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        var definitions = new List<Definition>();
        while (lines.TryRead(out Line line))
        {
            string keyword = Line.Decode(line.Word()).ToLowerInvariant();
            try
            {
                if (keyword == "newmtl")
                    definitions.Add(new Definition(new MeshMaterial(line.Rest()), report));
                else if (definitions.Count > 0)
                    definitions[^1].Read(keyword, ref line);
            }
            catch (SceneException error)
            {
                report(error.Diagnostics[0] with { Severity = Severity.Warning });
            }
        }
        foreach (MeshMaterial material in definitions.Select(definition => definition.Finish()))
            materials.TryAdd(material.Name, material);
        return materials;
    }

    private static Rgb Color(ref Line line)
    {
        float red = Scalar.Max(line.Number(), 0f);
        return line.HasWord() ? new Rgb(red, Scalar.Max(line.Number(), 0f), Scalar.Max(line.Number(), 0f)) : Rgb.Grey(red);
    }

    private static string? TexturePath(ref Line line, Action<Diagnostic> report)
    {
        // Options come before the name, which may have spaces: "-s 1 1 1 -clamp on old wood.png".
        for (Line ahead = line; ahead.Word() is [(byte)'-', ..] && !ahead.Word().IsEmpty && ahead.HasWord(); ahead = line)
        {
            do
                line = ahead;
            while (Numbers.TryParse(ahead.Word(), out float _) && ahead.HasWord());
        }
        string name = line.Rest();
        return CompanionFile.FindTexture(name, line.Location, report);
    }

    private sealed class Definition(MeshMaterial material, Action<Diagnostic> report)
    {
        private int _illumination = 2;
        private float _opacity = 1f;
        private float _refraction = 1.5f;

        public void Read(string keyword, ref Line line)
        {
            if (keyword == "illum")
                _illumination = line.Integer();
            else if (keyword == "d")
                _opacity = line.Number();
            else if (keyword == "ni")
                _refraction = Scalar.Clamp(line.Number(), 1.001f, 10f);
            material = keyword switch
            {
                "kd" => material with { Diffuse = Color(ref line) },
                "ks" => material with { Specular = Color(ref line) },
                "ke" => material with { Emission = Color(ref line) },
                "ns" => material with { Power = Scalar.Clamp(line.Number(), 0f, 10_000f) },
                "map_kd" => material with { TexturePath = TexturePath(ref line, report) },
                _ => material,
            };
        }

        // Several exporters write illum 4 for everything, and some write "d 0" for opaque, so neither alone means glass.
        public MeshMaterial Finish() => material with
        {
            Specular = _illumination < 2 ? Rgb.Black : material.Specular,
            IsReflective = _illumination is 3 or 5 or 8,
            Refraction = _illumination is 6 or 7 || _opacity is > 0f and <= 0.5f ? _refraction : null,
        };
    }
}
