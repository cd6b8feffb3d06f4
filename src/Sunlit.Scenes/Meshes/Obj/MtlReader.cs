using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>Reads a Wavefront material library.</summary>
internal static class MtlReader
{
    /// <summary>A line that makes no sense is skipped with a warning.</summary>
    public static List<MtlMaterial> Read(ByteSource source, LeftOut leftOut, Action<Diagnostic> report)
    {
        source.DecodeText();
        bool isBlenders = source.Peek(64).StartsWith("# Blender"u8);
        var lines = new LineSource(source);
        List<MtlMaterial> materials = [];
        void Warn(Diagnostic problem) => report(problem with { Severity = Severity.Warning });
        while (lines.TryRead(out Line line))
        {
            ReadOnlySpan<byte> written = line.Word();
            string key = Line.Decode(written).ToLowerInvariant() switch
            {
                "map_bump" => "bump",
                "map_norm" or "map_normal" or "map_kn" => "norm",
                "refl" when isBlenders => "map_refl",
                var other => other,
            };
            try
            {
                if (key == "newmtl")
                    materials.Add(new MtlMaterial(line.Rest(), isBlenders));
                else if (materials.Count > 0 && line.HasWord() && !TryRead(materials[^1], key, ref line, key == "map_kd" ? report : Warn))
                    leftOut.Add($"the materials' {Line.Quote(written)}");
            }
            catch (SceneException error)
            {
                Warn(error.Diagnostics[0]);
            }
        }
        return materials;
    }

    private static bool TryRead(MtlMaterial material, string key, ref Line line, Action<Diagnostic> report)
    {
        switch (key)
        {
            case "kd" or "ks" or "ke" or "ka" or "tf":
                float red = Amount(ref line);
                material.Values[key] = line.HasWord() ? new Rgb(red, Amount(ref line), Amount(ref line)) : Rgb.Grey(red);
                return true;
            case "ns" or "ni" or "d" or "tr" or "illum" or "pr" or "pm" or "ps" or "pc" or "pcr" or "aniso" or "anisor":
                material.Values[key] = Rgb.Grey(Amount(ref line));
                return true;
            case "map_kd" or "map_ks" or "map_ke" or "map_ns" or "map_d" or "map_opacity" or "map_refl" or "map_pr" or "map_pm" or "map_ps"
                or "map_pc" or "map_pcr" or "norm" or "bump":
                if (MtlMap.Read(ref line, report) is not { } map)
                    return true;
                // A model is better shown without its gloss or relief than refused for their format.
                if (key != "map_kd" && Path.GetExtension(map.Path).ToLowerInvariant() is ".dds" or ".psd" or ".ktx" or ".ktx2" or ".tx")
                    return false;
                material.Maps[key] = map;
                return true;
            default:
                // These stand in for ambient light, occlusion and blur, which tracing finds.
                return key is "map_ka" or "map_ao" or "sharpness";
        }
    }

    private static float Amount(ref Line line) => Scalar.Max(line.Number(), 0f);
}
