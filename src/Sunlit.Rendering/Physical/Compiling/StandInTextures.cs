using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>One term of a user's shader, as a parameter of the principled material.</summary>
internal sealed record TermTexture(CustomShader Shader, Func<SurfaceTerms, Rgb> Term) : CustomTexture
{
    public override Rgb ColorAt(SurfaceHit hit) => Term(Shader.Describe(hit));

    /// <summary>Terms add up, but a material's lobes share out the light, so each colour is divided by its lobe's share.</summary>
    /// <param name="warn">Is called once, from any thread, if the shader turns out to bend light.</param>
    public static PrincipledShader MaterialOf(CustomShader shader, Action<string> warn)
    {
        TexturedColor Color(Func<SurfaceTerms, Rgb> term) => new(Rgb.White, new TermTexture(shader, term));
        TexturedNumber Number(Func<SurfaceTerms, float> term) => new(1f, new TermTexture(shader, terms => Rgb.Grey(term(terms))));
        static float Share(Rgb part, Rgb other, Rgb third = default) =>
            part.Largest > 0f ? part.Largest / (part.Largest + other.Largest + third.Largest) : 0f;
        static Rgb Over(Rgb color, float share) => share > 0f ? color / share : Rgb.Black;
        static float Behind(SurfaceTerms terms) => Share(terms.Transmitted, terms.Diffuse, terms.Refraction);
        int warnings = 0;
        float Through(SurfaceTerms terms)
        {
            if (!terms.Refraction.IsBlack && terms.RefractionDirection != default && Interlocked.Exchange(ref warnings, 1) == 0)
                warn("under the physical engine, light goes straight through a shader of your own: its RefractionDirection is not used");
            return Share(terms.Refraction, terms.Diffuse, terms.Transmitted);
        }
        return NearestMaterial.Glossy(
            Color(terms => Over(terms.Diffuse + terms.Refraction, 1f - Behind(terms))),
            Color(terms => terms.Specular + terms.Mirror),
            Number(terms => terms.Specular.IsBlack ? 0f : NearestMaterial.RoughnessOf(terms.SpecularPower))) with
        {
            Specular = Number(terms => (terms.Specular + terms.Mirror).IsBlack ? 0f : 1f),
            Emission = Color(terms => terms.Emission),
            Transmission = Number(Through),
            DiffuseTransmission = Number(terms => Share(terms.Transmitted, terms.Diffuse)),
            DiffuseTransmissionColor = Color(terms => Over(terms.Transmitted, Behind(terms))),
        };
    }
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
