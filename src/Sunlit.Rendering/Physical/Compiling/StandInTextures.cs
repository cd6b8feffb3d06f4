using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>One term of a user's shader, as a parameter of the principled material.</summary>
internal sealed record TermTexture(CustomShader Shader, Func<SurfaceTerms, Rgb> Term) : CustomTexture
{
    public override Rgb ColorAt(SurfaceHit hit) => Term(Shader.Describe(hit));
}

/// <summary>What a diagnostic shader shows.</summary>
internal sealed record DiagnosticTexture(DiagnosticView View) : CustomTexture
{
    public override Rgb ColorAt(SurfaceHit hit) => View switch
    {
        DiagnosticView.Normals => Shown(hit.Normal * (hit.IsInside ? -0.5f : 0.5f)),
        DiagnosticView.Uvs => new Rgb(hit.Uv.X, hit.Uv.Y, 0f),
        DiagnosticView.PrimitiveId => Views.PrimitiveColor(hit.Primitive % 6) * hit.Cosine,
        DiagnosticView.InstanceId => Views.IdentityColor(Sequence.Hash(0, (uint)hit.Instance)) * hit.Cosine,
        _ => Rgb.Grey(hit.Cosine),
    };

    private static Rgb Shown(Vec3 half) => new(half.X + 0.5f, half.Y + 0.5f, half.Z + 0.5f);
}
