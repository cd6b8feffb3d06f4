namespace Sunlit.Scenes.Meshes;

/// <summary>Shaders know nothing of colours at points, so those are turned into a palette of materials.</summary>
internal static class VertexColors
{
    private const int Levels = 32;

    public static Rgb FromSrgb(float red, float green, float blue) => new(ToLinear(red), ToLinear(green), ToLinear(blue));

    private static float ToLinear(float level)
    {
        level = Scalar.Saturate(level);
        return level <= 0.04045f ? level / 12.92f : MathF.Pow((level + 0.055f) / 1.055f, 2.4f);
    }

    /// <summary>Gives each face without a texture the mean colour of all the faces whose colour is close to its own.</summary>
    public static MeshData AsMaterials(MeshData mesh)
    {
        if (mesh.Colors is not { } colors)
            return mesh;
        MeshMaterial[] originals = mesh.Materials.Length > 0 ? mesh.Materials : [new MeshMaterial("colour") { Diffuse = Rgb.White }];
        var numbers = new Dictionary<long, int>();
        List<(MeshMaterial Original, Rgb Mean, int Faces)> palette = [];
        var faceMaterials = new int[mesh.FaceCount];
        for (int face = 0; face < faceMaterials.Length; face++)
        {
            int original = mesh.FaceMaterials?[face] ?? 0;
            ReadOnlySpan<int> points = mesh.Triangles.AsSpan(3 * face, 3);
            Rgb color = originals[original].HasTexture ? Rgb.White : (colors[points[0]] + colors[points[1]] + colors[points[2]]) / 3f;
            long key = (((long)original * Levels + Level(color.R)) * Levels + Level(color.G)) * Levels + Level(color.B);
            if (numbers.TryAdd(key, palette.Count))
                palette.Add((originals[original], Rgb.Black, 0));
            int number = faceMaterials[face] = numbers[key];
            (MeshMaterial material, Rgb mean, int faces) = palette[number];
            palette[number] = (material, Rgb.Mix(mean, color, 1f / (faces + 1)), faces + 1);
        }
        return mesh with
        {
            Colors = null,
            FaceMaterials = faceMaterials,
            Materials = [.. palette.Select(entry => entry.Original with { Diffuse = entry.Original.Diffuse * entry.Mean })],
        };
    }

    // The square root spaces the levels about evenly to the eye.
    private static int Level(float linear) => Math.Clamp((int)(MathF.Sqrt(linear) * Levels), 0, Levels - 1);
}
