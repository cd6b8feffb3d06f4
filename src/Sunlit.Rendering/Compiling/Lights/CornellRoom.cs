using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Lights;

/// <summary>The surface of a light.</summary>
/// <param name="Back">The diffuse colour of its other side.</param>
/// <param name="IsSampled">False for a mesh light with no samples, which every ray sees instead.</param>
internal sealed record LampShader(Rgb Radiance, Rgb Back = default, bool IsSampled = true) : Shader;

/// <summary>The room that a <see cref="CornellBoxLight"/> brings with it.</summary>
internal static class CornellRoom
{
    public static Bounds BoundsOf(CornellBoxLight box) => Bounds.Of([box.Corner0, box.Corner1]);

    /// <summary>The middle third of the ceiling, as a corner and two edges whose cross product points down.</summary>
    public static (Vec3 Corner, Vec3 First, Vec3 Second) LampOf(CornellBoxLight box)
    {
        Bounds room = BoundsOf(box);
        Vec3 third = room.Size / 3f;
        return (new Vec3(room.Min.X + third.X, room.Min.Y + third.Y, room.Max.Z), Vec3.UnitY * third.Y, Vec3.UnitX * third.X);
    }

    /// <summary>The lamp lies in the plane of the ceiling, and is seen there because it comes first.</summary>
    public static Instance Walls(CornellBoxLight box)
    {
        (Vec3 corner, Vec3 first, Vec3 second) = LampOf(box);
        Bounds room = BoundsOf(box);
        List<Vec3> points = [corner, corner + first, corner + first + second, corner + second];
        foreach (int index in (ReadOnlySpan<int>)[0, 2, 6, 4, 1, 5, 7, 3, 2, 3, 7, 6, 0, 1, 3, 2, 4, 6, 7, 5])
            points.Add(room.Corner(index));
        List<int> indices = [], faceShaders = [];
        for (int quad = 0; 4 * quad < points.Count; quad++)
        {
            indices.AddRange([4 * quad, 4 * quad + 1, 4 * quad + 2, 4 * quad, 4 * quad + 2, 4 * quad + 3]);
            faceShaders.AddRange([quad, quad]);
        }
        static DiffuseShader Paint(Rgb color) => new() { Diffuse = color };
        return new Instance(new TriangleMesh { Points = [.. points], Indices = [.. indices], FaceShaders = [.. faceShaders] })
        {
            Shaders =
            [
                new LampShader(box.Radiance, box.Top),
                Paint(box.Left), Paint(box.Right), Paint(box.Back), Paint(box.Bottom), Paint(box.Top),
            ],
        };
    }
}
