namespace Sunlit.Bench.Generated;

/// <summary>Writes the generated scenes, each once, in the part of the language that Sunflow reads too. Methods give the path.</summary>
/// <param name="side">The side of an ordinary picture, in pixels.</param>
internal sealed class SceneFolder(string folder, int side)
{
    /// <summary>About the size of the scanned models that ray tracers are usually compared on.</summary>
    public const int ModelTriangles = 65_000;

    public const string BakedInstance = "ground.instance";

    private const float FieldSide = 6f;

    private const string Shaders = """
        shader { name grey type diffuse diff 0.6 0.6 0.6 }
        shader { name clay type diffuse diff 0.7 0.35 0.2 }
        """;

    private const string Floor = "object { shader grey type plane p 0 0 0 n 0 0 1 }";
    private const string Lamp = "light { type spherical color 1 0.95 0.9 radiance 60 center -4 -3 7 radius 1 samples 8 }";

    private readonly HashSet<string> _written = [];

    public string Sphere() => Write("sphere.sc", text => text.WriteLine($$"""
        image { resolution 32 32 aa 0 0 filter box }
        {{Camera()}}
        {{Shaders}}
        light { type point color 1 1 1 power 800 p -4 -3 7 }
        object { shader clay type sphere c 0 0 1 r 0.6 }
        """));

    public string Mesh(int triangles) => Write($"mesh-{triangles}.sc", text =>
    {
        WriteStudio(text, side, Camera());
        WriteCoral(text, triangles);
    });

    /// <summary>Copies of one small mesh. More of them are smaller, so that they cover as much of the picture.</summary>
    public string Instances(int count) => Write($"instances-{count}.sc", text =>
    {
        WriteStudio(text, side, Camera());
        WriteMesh(text, "noinstance", new Coral(192));
        var random = new Random(1);
        float size = 0.3f * FieldSide / MathF.Sqrt(count);
        for (int index = 0; index < count; index++)
        {
            Vec3 place = Scattered(random, size);
            text.Write($"instance {{ name pebble{index} geometry coral transform {{ scaleu {size:0.######} rotatez {random.Next(360)} ");
            text.WriteLine($"translate {Words(place)} }} shader clay }}");
        }
    });

    /// <summary>A tangle of triangles that are 2 long and 0.001 wide.</summary>
    public string Needles(int count, bool areParallel) => Write($"needles-{count}-{areParallel}.sc", text =>
    {
        WriteStudio(text, side / 4, Camera());
        text.WriteLine($"object {{ shader clay transform {{ translate 0 0 1.3 }} type generic-mesh points {3 * count}");
        var random = new Random(3);
        for (int index = 0; index < count; index++)
        {
            Vec3 middle = InCube(random) * 0.6f, half = (areParallel ? new Vec3(1f, 1f, 1f) : InCube(random)).Normalized();
            Vec3 across = Vec3.Cross(half, InCube(random)).Normalized() * 0.001f;
            text.WriteLine($"{Words(middle - half)} {Words(middle + half)} {Words(middle + half + across)}");
        }
        text.WriteLine($"triangles {count} {string.Join(' ', Enumerable.Range(0, 3 * count))} normals none uvs none }}");
    });

    /// <summary>Copies of one small mesh in the air, each of which slides its own way by up to a reach on each axis.</summary>
    public string Swarm(int count, float reach) => Write($"swarm-{count}-{reach}.sc", text =>
    {
        WriteStudio(text, side / 4, Camera().Replace("pinhole", "pinhole shutter 0 1"));
        text.WriteLine("image { aa 0 0 samples 16 }");
        WriteMesh(text, "noinstance", new Coral(192));
        var random = new Random(4);
        for (int index = 0; index < count; index++)
        {
            Vec3 start = InCube(random) + Vec3.UnitZ * 1.3f, end = start + InCube(random) * reach;
            text.Write("instance { geometry coral shader clay transform steps 2 times 0 1 ");
            text.WriteLine($"{{ scaleu 0.015 translate {Words(start)} }} {{ scaleu 0.015 translate {Words(end)} }} }}");
        }
    });

    /// <summary>Small coloured lamps above the model and out of view, with the same total power however many they are.</summary>
    public string Lights(int count, int samples) => Write($"lights-{count}-{samples}.sc", text =>
    {
        text.WriteLine($"image {{ resolution {side / 4} {side / 4} aa 0 0 filter box }}\n{Camera()}\n{Shaders}\n{Floor}");
        var random = new Random(2);
        for (int index = 0; index < count; index++)
        {
            Vec3 place = Scattered(random, 0f) * 2f + Vec3.UnitZ * (3.5f + random.NextSingle());
            Vec3 color = new Vec3(1f + random.NextSingle(), 1f + random.NextSingle(), 1f + random.NextSingle()) * 0.5f;
            text.Write($"light {{ type spherical color {Words(color)} radiance {20_000f / count} ");
            text.WriteLine($"center {Words(place)} radius 0.05 samples {samples} }}");
        }
        text.WriteLine($"include {Model()}");
    });

    /// <summary>One frame of a camera that circles the model. The frames differ only in their number: <c>shot.N.sc</c>.</summary>
    public string Shot(int frame, int frames) => Write($"shot.{frame}.sc", text =>
    {
        WriteStudio(text, side / 2, Camera(turns: (float)frame / frames));
        text.WriteLine($"include {Model()}");
    });

    /// <summary>A ground with UVs, which takes the model's soft shadow and ambient occlusion.</summary>
    public string Bake() => Write("bake.sc", text => text.WriteLine($$"""
        image { resolution 32 32 aa 0 0 filter box }
        {{Camera()}}
        {{Shaders}}
        {{Lamp}}
        gi { type ambocc bright 0.3 0.35 0.4 dark 0 0 0 samples 32 maxdist 4 }
        object {
          shader grey type generic-mesh name ground
          points 4  -3 -3 0  3 -3 0  3 3 0  -3 3 0
          triangles 2  0 1 2  0 2 3
          normals none uvs vertex  0 0  1 0  1 1  0 1
        }
        include {{Model()}}
        """));

    private static string Camera(float turns = 0f)
    {
        (float sine, float cosine) = MathF.SinCos(MathF.Tau * turns);
        return $"camera {{ type pinhole eye {Words(new Vec3(4f * sine, -4f * cosine, 3.2f))} target 0 0 1 up 0 0 1 fov 42 aspect 1 }}";
    }

    private static void WriteStudio(TextWriter text, int side, string camera) =>
        text.WriteLine($"image {{ resolution {side} {side} aa 0 1 filter box }}\n{camera}\n{Shaders}\n{Lamp}\n{Floor}");

    private static void WriteCoral(TextWriter text, int triangles) =>
        WriteMesh(text, "shader clay transform { translate 0 0 1.2 }", new Coral(triangles));

    private static void WriteMesh(TextWriter text, string placement, Coral coral)
    {
        text.WriteLine($"object {{\n{placement}\ntype generic-mesh name coral\npoints {coral.PointCount}");
        foreach (Vec3 point in coral.Points())
            text.WriteLine(Words(point));
        text.WriteLine($"triangles {coral.TriangleCount}");
        foreach ((int a, int b, int c) in coral.Triangles())
            text.WriteLine($"{a} {b} {c}");
        text.WriteLine("normals none uvs none\n}");
    }

    private static Vec3 Scattered(Random random, float height) =>
        new(FieldSide * (random.NextSingle() - 0.5f), FieldSide * (random.NextSingle() - 0.5f), height);

    private static Vec3 InCube(Random random) =>
        new(2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f);

    /// <summary>Six decimals, as exporters write.</summary>
    private static string Words(Vec3 triple) => $"{triple.X:F6} {triple.Y:F6} {triple.Z:F6}";

    private string Model() => Path.GetFileName(Write("model.sc", text => WriteCoral(text, ModelTriangles)));

    private string Write(string name, Action<TextWriter> write)
    {
        string path = Path.Combine(folder, name);
        if (_written.Contains(name))
            return path;
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 1 << 20);
        using var text = new StreamWriter(file);
        write(text);
        text.Flush();

        // Otherwise the system writes it out while the render is being timed.
        file.Flush(flushToDisk: true);
        _written.Add(name);
        return path;
    }
}
