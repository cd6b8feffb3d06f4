using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>The layers along one inner ray of the volume model, composited front to back into three factors.</summary>
internal struct VolumeLayers
{
    private const int MostSteps = 4096;

    /// <summary>Of the light at the entry point.</summary>
    public float First;

    /// <summary>Of the light at the exit point.</summary>
    public Rgb Exit;

    /// <summary>Of what lies behind the object.</summary>
    public float Beyond;

    [MethodImpl(Inline.Never)]
    public void March<TScene>(
        TScene scene, in ColorSource color, in SubsurfaceData model, in SurfacePoint entry, in InnerRays rays, in SurfacePoint exit)
        where TScene : struct, ISceneView
    {
        float alpha = Scalar.Clamp(model.Opacity * rays.Depth / model.Thickness, 1e-6f, 1f), length = exit.Hit.Distance;
        float opacity = alpha;
        First = alpha;
        Exit = Rgb.Black;
        Beyond = 0f;
        for (int step = 0; step < MostSteps && (step + 1) * model.Step < length && opacity < model.MaxOpacity; step++)
        {
            float travelled = step * model.Step, share = (1f - opacity) * alpha;
            Exit += ColorAt(scene, color, entry, rays.Origin + exit.Direction * travelled) * (share * rays.Depth / (length - travelled));
            opacity += share;
        }

        if (opacity < model.MaxOpacity)
        {
            Exit += Rgb.Grey((1f - opacity) * alpha);
            opacity += (1f - opacity) * alpha;
            Beyond = (1f - opacity) * model.Environment;
            opacity += Beyond;
        }

        First /= opacity;
        Exit /= opacity;
        Beyond /= opacity;
    }

    /// <summary>The material's colour at a place inside the object that <paramref name="entry"/> lies on.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb ColorAt<TScene>(TScene scene, in ColorSource color, in SurfacePoint entry, Vec3 position)
        where TScene : struct, ISceneView
    {
        SurfacePoint inside = entry;
        inside.Position = position;
        inside.ObjectPosition = scene.At(scene.Geometry.Instances, entry.Hit.Instance).ToObjectAt(scene, entry.Time).Point(position);
        return color.At(scene, inside);
    }
}
