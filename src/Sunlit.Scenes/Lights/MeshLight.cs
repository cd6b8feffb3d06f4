using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Lights;

/// <summary>Triangles that shine from their counter-clockwise side.</summary>
public sealed record MeshLight : Light
{
    public TriangleMesh Mesh { get; init; } = new();
    public Rgb Radiance { get; init; } = Rgb.White;

    /// <summary>For each triangle. At 0 the light is not sampled, and gather and glossy rays see it instead.</summary>
    public int Samples { get; init; } = 4;

    public override MeshLight Bind(Parameters parameters) => this with
    {
        Radiance = parameters.Color("radiance", Radiance, "The radiance of its front.", "emit", "radiance"),
        Samples = parameters.Whole("samples", Samples, "Shadow rays for each triangle; 1 if left out in .sc.", ValueRange.Samples),
        Mesh = Mesh.Bind(parameters),
    };
}
