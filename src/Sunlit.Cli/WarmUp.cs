using Sunlit.Imaging.Formats.Png;
using Sunlit.Imaging.Sinks;
using Sunlit.Kernels.Maths;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Cli;

/// <summary>
/// Most of a small render is the loading and compiling of code. While one processor reads the flags and the scene, another gets the
/// renderer's code ready by rendering a single pixel, and a third the reader's.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1)
            InBackground(() => RenderOnePixel(arguments));
        if (Environment.ProcessorCount > 2)
            InBackground(() => SceneLoader.WarmUp());
    }

    private static void InBackground(Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception)
            {
                // The real work will meet the same failure, such as a lack of memory, and explain it.
            }
        });
        thread.IsBackground = true;
        thread.UnsafeStart();
    }

    private static void RenderOnePixel(string[] arguments)
    {
        bool isPhysical = Array.Exists(arguments, word => word == "--physical" || Path.GetExtension(word) is ".glb" or ".gltf");
        var scene = new Scene
        {
            Options = new RenderOptions { Width = 1, Height = 1, Threads = 1, Gi = isPhysical ? new PhysicalGi { Samples = 1 } : null },
            Camera = Camera.LookAt(new Vec3(0, 0, 1.1f), Vec3.Zero, Vec3.UnitY, new PinholeLens { FieldOfView = 10 }),
            Instances = [new Instance(new Sphere(), isPhysical ? new PrincipledShader() : new DiffuseShader())],
            Lights = [new PointLight { Center = new Vec3(0, 0, 2) }],
        };
        using var renderer = new Renderer();
        renderer.Render(scene, FanOutSink.Nowhere);
        if (Array.Exists(arguments, word => Path.GetExtension(word) == ".png"))
            PngEncoder.Encode(1, 1, [0]);
    }
}
