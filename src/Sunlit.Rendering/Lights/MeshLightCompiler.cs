using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class MeshLightCompiler(MeshLight light) : ILightCompiler
{
    // A mesh of more faces than this is a cluster by itself.
    private const int SmallMesh = 8;

    private readonly int _faces = light.Mesh.FaceCount;

    public Instance Surface(FrameCache cache) => new(light.Mesh, new LampShader(light.Radiance, IsSampled: light.Samples > 0));

    public void AddTo(LightTables tables)
    {
        if (light.Samples <= 0)
            return;
        List<LightData> faces = _faces <= SmallMesh ? tables.Triangles : [];
        var data = new LightData { Kind = LightKind.Triangle, Color = light.Radiance, Doublings = tables.Doublings(light.Samples) };
        for (int face = 0; face < _faces; face++)
        {
            Vec3 corner = Corner(face, 0);
            if (Normal(face).LengthSquared > 0f)
                faces.Add(data with { Position = corner, First = Corner(face, 1) - corner, Second = Corner(face, 2) - corner });
        }
        if (_faces > SmallMesh && faces.Count > 0)
            tables.Sampled.Add(tables.Clusters.Add(faces));
    }

    public void AddTo(PathLights lights) { }

    /// <summary>As in Sunflow, a photon carries the power of its own triangle only.</summary>
    public PhotonSource Photons(float lift, Bounds scene)
    {
        double[] areas = new double[_faces + 1];
        for (int face = 0; face < _faces; face++)
            areas[face + 1] = areas[face] + 0.5 * Normal(face).Length;
        return new PhotonSource(light.Radiance.Luminance * Scalar.Pi * (float)areas[^1], (place, aim) =>
        {
            int found = Array.BinarySearch(areas, place.X * areas[^1]), face = Math.Min(found < 0 ? ~found - 1 : found, _faces - 1);
            double area = areas[face + 1] - areas[face];
            float outward = Scalar.SqrtOrZero(area > 0 ? (float)((place.X * areas[^1] - areas[face]) / area) : 0f);
            Vec3 origin = Vec3.Mix(Corner(face, 0), Vec3.Mix(Corner(face, 1), Corner(face, 2), place.Y), outward);
            Rgb power = light.Radiance * (Scalar.Pi * (float)area);
            return Emission.From(origin, Frame.About(Normal(face).NormalizedOr(Vec3.UnitZ)), aim, power, lift);
        });
    }

    private Vec3 Corner(int face, int corner) => light.Mesh.Points[light.Mesh.Indices[3 * face + corner]];

    private Vec3 Normal(int face) => Vec3.Cross(Corner(face, 1) - Corner(face, 0), Corner(face, 2) - Corner(face, 0));
}
