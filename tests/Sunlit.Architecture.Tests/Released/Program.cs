using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Scenes.Registry;
using Sunlit.Scripting;

/// <summary>Renders a scene that names this assembly's plug-ins, with a ball added, through a sink of its own.</summary>
public static class Program
{
    public static int Main(string[] arguments)
    {
        var registry = new SceneRegistry();
        registry.Add("pearl", new Pearl());
        registry.Add("hann", new Hann());
        registry.Add("obscurance", new Obscurance());
        registry.Add("panorama", new Panorama());
        registry.Add("knot", new Knot());
        Scene scene = SceneLoader.Load(arguments[0], new LoadOptions { Registry = registry }.WithScripting()).SceneOrThrow();
        var ball = new Instance(new Sphere(), new ShinyShader { Diffuse = new Rgb(0.8f, 0.2f, 0.1f) })
        {
            Motion = Transform.Translation(new Vec3(1, 6, 3)),
        };
        scene = scene with { Options = scene.Options with { Width = 72, Height = 32 }, Instances = scene.Instances.Add(ball) };

        using var renderer = new Renderer(new RenderSettings { Layers = [PictureLayer.Depth] });
        using var sink = new CountingSink(PictureFile.Create(arguments[1], new OutputOptions()));
        RenderStatistics statistics = renderer.Render(scene, sink, new Progress<RenderProgress>());
        return sink.Pixels == 2 * 72 * 32 && statistics.Summary.Triangles > 0 && Picture.Load(arguments[1]).Width == 72 ? 0 : 1;
    }

    private sealed class CountingSink(IPictureSink file) : IPictureSink
    {
        public long Pixels;

        public void Begin(PictureLayout layout) => file.Begin(layout);

        public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
        {
            Interlocked.Add(ref Pixels, bucket.Area);
            file.Write(bucket, layer, pixels);
        }

        public void Finish() => file.Finish();

        public void Dispose() => file.Dispose();
    }
}
