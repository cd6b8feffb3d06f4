using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Classic.Lights;

/// <summary>Makes lights of the faces that a principled shader makes glow. Each has the mean of its texture, all over.</summary>
internal static class GlowingMeshes
{
    private const int Samples = 16;
    private const int PointsOnFace = 8;

    /// <summary>The shaders that are used, even once, where they cannot be lights: in a mix, or on anything but a still mesh.</summary>
    public static HashSet<Shader> ShadersOfOtherShapes(Scene scene)
    {
        HashSet<Shader> found = new(ReferenceEqualityComparer.Instance);
        void Note(Shader? shader, bool isOther)
        {
            if (shader is not null && (isOther || shader is MixShader) && found.Add(shader) && shader is MixShader mix)
            {
                Note(mix.First, true);
                Note(mix.Second, true);
            }
        }
        foreach (Instance instance in scene.Instances)
        {
            foreach (Shader? shader in instance.Shaders)
                Note(shader, MeshOf(instance) is null);
        }
        Note(scene.Options.OverrideShader, true);
        return found;
    }

    /// <param name="glows">The shaders to look for, with their numbers.</param>
    public static void AddTo(LightTables tables, InstanceList instances, Dictionary<Shader, int> glows)
    {
        if (glows.Count == 0)
            return;
        SceneData scene = tables.Scene;
        TableStore store = tables.Compilation.Tables;
        var reader = new SkyReader(store, scene.Texturing, scene.Geometry);
        List<LightData> faces = [];
        for (int number = 0; number < instances.Count; number++)
        {
            Instance instance = instances[number];
            if (MeshOf(instance) is not { } mesh || store.Read(scene.Geometry.Instances)[number].Shape < 0
                || !instance.Shaders.Any(shader => shader is not null && glows.ContainsKey(shader)))
                continue;
            for (int face = 0; face < mesh.FaceCount; face++)
            {
                int slot = mesh.FaceShaders.Length >= mesh.FaceCount ? mesh.FaceShaders[face] : 0;
                if (instance.Shaders.ElementAtOrDefault(slot) is { } shader && glows.TryGetValue(shader, out int index))
                    AddFace(faces, reader, store.Read(store.Read(scene.Shaders)[index].Principled)[0], instance, number, face);
            }
        }
        if (faces.Count == 0)
            return;
        int doublings = tables.Doublings(Samples);
        tables.Triangles.AddRange(faces.Select(face => face with { Doublings = doublings }));
    }

    private static TriangleMesh? MeshOf(Instance instance) =>
        instance.Motion.IsMoving ? null : ((instance.Shape as FileMesh)?.Mesh ?? instance.Shape) as TriangleMesh;

    private static void AddFace(
        List<LightData> faces, SkyReader reader, in NearestSurfaceData shader, Instance instance, int number, int face)
    {
        TriangleMesh mesh = MeshOf(instance)!;
        Transform toWorld = instance.Motion.First;
        Vec3 Corner(int corner) => toWorld.Point(mesh.Points[mesh.Indices[3 * face + corner]]);
        Vec3 corner = Corner(0), first = Corner(1) - corner, second = Corner(2) - corner;
        Rgb sum = Rgb.Black;
        for (uint index = 0; index < PointsOnFace; index++)
        {
            Vec2 square = Sequence.Point((uint)face, index);
            float outward = MathF.Sqrt(square.X), u = outward * (1f - square.Y), v = outward * square.Y;
            sum += reader.Glow(shader, corner + first * u + second * v, new Hit(0f, u, v, number, face));
        }
        if (sum.IsBlack || !(Vec3.Cross(first, second).LengthSquared > 0f))
            return;
        var light = new LightData { Kind = LightKind.Triangle, Position = corner, Color = sum / PointsOnFace };
        bool isMirrored = Vec3.Dot(Vec3.Cross(toWorld.X, toWorld.Y), toWorld.Z) < 0f;
        bool isOneSided = shader.Traits.HasFlag(PrincipledTraits.OneSided);
        if (!isMirrored || !isOneSided)
            faces.Add(light with { First = first, Second = second });
        if (isMirrored || !isOneSided)
            faces.Add(light with { First = second, Second = first });
    }
}
