using System.Globalization;
using System.Text;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>Writes a mesh's points, normals and UVs as Wavefront OBJ. Every number reads back exactly.</summary>
internal static class ObjWriter
{
    public static void Write(Stream stream, MeshData mesh)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        CultureInfo invariant = CultureInfo.InvariantCulture;
        foreach (Vec3 point in mesh.Points)
            writer.WriteLine(string.Create(invariant, $"v {point.X} {point.Y} {point.Z}"));
        int[]? uvs = mesh.Uvs is null ? null : WriteDistinct(mesh.Triangles.Length, mesh.UvAt, uv =>
            writer.WriteLine(string.Create(invariant, $"vt {uv.X} {uv.Y}")));
        int[]? normals = mesh.Normals is null ? null : WriteDistinct(mesh.Triangles.Length, mesh.NormalAt, normal =>
            writer.WriteLine(string.Create(invariant, $"vn {normal.X} {normal.Y} {normal.Z}")));

        for (int corner = 0; corner < mesh.Triangles.Length; corner++)
        {
            string fields = string.Create(invariant, $"{mesh.Triangles[corner] + 1}/{uvs?[corner]}/{normals?[corner]}");
            writer.Write(corner % 3 == 0 ? "f " : " ");
            writer.Write(fields.AsSpan().TrimEnd('/'));
            if (corner % 3 == 2)
                writer.WriteLine();
        }
    }

    /// <summary>
    /// Writes each value once, since modellers take corners with different indices for a seam; gives each corner's index.
    /// </summary>
    private static int[] WriteDistinct<T>(int cornerCount, Func<int, T> valueAt, Action<T> write)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        var indices = new int[cornerCount];
        for (int corner = 0; corner < cornerCount; corner++)
        {
            T value = valueAt(corner);
            if (numbers.TryAdd(value, numbers.Count + 1))
                write(value);
            indices[corner] = numbers[value];
        }
        return indices;
    }
}
