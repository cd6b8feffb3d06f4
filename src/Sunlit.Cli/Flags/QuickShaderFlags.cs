using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Cli.Flags;

/// <summary>One shader in place of all the scene's own.</summary>
internal static class QuickShaderFlags
{
    private const string TheShader = "the shader for every surface";

    public static FlagGroup For(Job job) => new(
        "Quick looks",
        View(job, "-quick_uvs", "Shows texture coordinates.", DiagnosticView.Uvs),
        View(job, "-quick_normals", "Shows normals.", DiagnosticView.Normals),
        View(job, "-quick_id", "Gives each instance a colour.", DiagnosticView.InstanceId),
        View(job, "-quick_prims", "Gives each primitive a colour.", DiagnosticView.PrimitiveId),
        View(job, "-quick_gray", "Makes every surface a diffuse grey.", DiagnosticView.Gray),
        new Flag("-quick_wire", "Shows the edges of triangles.", () => Override(job, new WireframeShader())) { Decides = TheShader },
        new Flag<float>("-quick_ambocc", Number("D", 0), "Shows ambient occlusion within the distance D; 0 is any distance.",
            distance => Override(job, Occlusion(distance)))
        { Decides = TheShader });

    private static Flag View(Job job, string name, string description, DiagnosticView view) =>
        new(name, description, () => Override(job, new DiagnosticShader(view))) { Decides = TheShader };

    /// <summary>Rays with no end at all would hit a sky, and leave the picture black.</summary>
    private static AmbientOcclusionShader Occlusion(float distance) => new() { MaxDistance = distance > 0 ? distance : float.MaxValue };

    private static void Override(Job job, Shader shader) =>
        job.Input.EditOptions(options => options with { OverrideShader = shader, OverridePhotons = true });
}
