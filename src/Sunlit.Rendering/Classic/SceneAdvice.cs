using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic;

/// <summary>Warns of scenes that are valid but will come out empty, black or coarse.</summary>
internal static class SceneAdvice
{
    public static void Give(Compilation compilation, CompiledScene compiled)
    {
        if (IsUnlit(compiled))
            compilation.Warn("the scene has no light, so its surfaces will be black");
        if (compiled.Source is not { Camera: { } camera, Options.BakeInstance: null })
            return;

        WarnOfRounding(compilation, camera, compiled.Summary.Bounds);

        // A coarse look settles nearly every scene; a speck in the distance needs the fine one.
        bool isSkyAlone = compiled.Instances.Count == 0 && compiled.Source.Lights.Any(light => light.IsSky);
        if (!isSkyAlone && !SeesAnything(compiled, 8) && !SeesAnything(compiled, 512))
        {
            Bounds bounds = compiled.Summary.Bounds;
            string where = bounds.IsEmpty ? "" : $"; the camera is at {camera.Motion.First.Origin} and the objects lie from {bounds}";
            compilation.Warn($"nothing is in view{where}", camera.Location);
        }
    }

    /// <summary>Floats that are too coarse to tell a picture's pixels apart speckle its surfaces and shrink its shadows.</summary>
    private static void WarnOfRounding(Compilation compilation, Scenes.Cameras.Camera camera, Bounds bounds)
    {
        const float Pixels = 2000f;
        Vec3 eye = camera.Motion.First.Origin;
        float farthest = Math.Max(Math.Abs(eye.X), Math.Max(Math.Abs(eye.Y), Math.Abs(eye.Z)));
        float step = MathF.BitIncrement(farthest) - farthest;
        if (bounds.IsEmpty || !(step * Pixels > (bounds.Center - eye).Length + bounds.Size.Length))
            return;

        string precision =
            FormattableString.Invariant($"{farthest:G3} from the origin, where positions have a precision of only {step:G2}");
        compilation.Warn($"the camera is {precision}; move the scene nearer to the origin", camera.Location);
    }

    private static bool IsUnlit(CompiledScene compiled)
    {
        if (!compiled.Source.Lights.IsEmpty || compiled.Data.LightCount > 0
            || compiled.Data.Gi.Kind is GiKind.Occlusion or GiKind.Fake or GiKind.Gradient)
            return false;
        bool needsLight = false;
        ReadOnlySpan<ShaderData> shaders = compiled.Tables.Read(compiled.Data.Shaders);
        foreach (ShaderData shader in compiled.Data.OverrideShader >= 0 ? shaders.Slice(compiled.Data.OverrideShader, 1) : shaders)
        {
            if (shader.Kind is ShaderKind.Constant or ShaderKind.Occlusion or ShaderKind.Diagnostic)
                return false;
            if (compiled.Tables.Read(shader.Principled) is [var data]
                && (!data.Emission.IsBlack || data.Traits.HasFlag(PrincipledTraits.Unlit)))
                return false;
            needsLight |= shader.Kind != ShaderKind.Missing;
        }
        return needsLight;
    }

    private static bool SeesAnything(CompiledScene compiled, int side)
    {
        RenderOptions options = compiled.Source.Options;
        using CpuWorker worker = compiled.CreateWorker();
        var rays = new PathRay[side];
        var hits = new Hit[side];
        for (int row = 0; row < side; row++)
        {
            for (int column = 0; column < side; column++)
            {
                var request = new SampleRequest(
                    (column + 0.5f) * options.Width / side, (row + 0.5f) * options.Height / side, (uint)row, (uint)column, 1f);
                ref PathRay ray = ref rays[column];
                bool sees = Camera.Aim(worker.Device, worker.Device.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time);
                ray.Reach = sees ? Scalar.Unlimited : -1f;
            }
            worker.Trace(rays, hits);
            foreach (Hit hit in hits)
            {
                if (!hit.IsMiss)
                    return true;
            }
        }
        return false;
    }
}
