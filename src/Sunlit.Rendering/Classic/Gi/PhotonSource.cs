using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Tables;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>A photon as it leaves a light, with the whole of the power that Sunflow gives it.</summary>
internal readonly record struct Emission(Vec3 Origin, Vec3 Direction, Rgb Power);

/// <summary>A light that sends out photons.</summary>
/// <param name="Weight">In proportion to its chance of being picked.</param>
/// <param name="Emit">Makes a photon from one point of the unit square for its place, and one for its direction.</param>
internal sealed record PhotonSource(float Weight, Func<Vec2, Vec2, Emission> Emit)
{
    public static List<PhotonSource> Of(Scene scene, float lift)
    {
        List<PhotonSource> sources = [];
        foreach (Light light in scene.Lights)
        {
            PhotonSource? source = light switch
            {
                PointLight point => Point(point),
                DirectionalLight beam => Beam(beam),
                SphereLight ball => Ball(ball, lift),
                MeshLight mesh => Mesh(mesh.Mesh, mesh.Radiance, lift),
                CornellBoxLight box => Lamp(box, lift),
                _ => null,
            };
            if (source is { Weight: > 0f })
                sources.Add(source);
        }
        return sources;
    }

    /// <summary>Sunflow's directions are not uniform: they crowd towards ±z, and scenes are tuned to that.</summary>
    private static PhotonSource Point(PointLight light) => new(light.Power.Luminance, (_, aim) =>
    {
        Vec3 even = Warp.Sphere(aim);
        return new Emission(light.Center, new Vec3(0.5f * even.X, 0.5f * even.Y, even.Z).NormalizedOr(Vec3.UnitZ), light.Power);
    });

    private static PhotonSource Beam(DirectionalLight light)
    {
        Rgb power = light.Radiance * (Scalar.Pi * light.Radius * light.Radius);
        var frame = Frame.About(light.Direction.NormalizedOr(-Vec3.UnitZ));
        return new PhotonSource(power.Luminance, (_, square) =>
        {
            Vec2 place = Warp.Disc(square) * light.Radius;
            return new Emission(light.Source + frame.U * place.X + frame.V * place.Y, frame.W, power);
        });
    }

    private static PhotonSource Ball(SphereLight light, float lift)
    {
        Rgb power = light.Radiance * (4f * Scalar.Pi * Scalar.Pi * light.Radius * light.Radius);
        return new PhotonSource(power.Luminance, (place, aim) =>
            Leave(light.Center + Warp.Sphere(place) * light.Radius, Frame.About(Warp.Sphere(place)), aim, power, lift));
    }

    private static PhotonSource Lamp(CornellBoxLight box, float lift)
    {
        (Vec3 corner, Vec3 first, Vec3 second) = LightSurfaces.LampOf(box);
        Rgb power = box.Radiance * (Scalar.Pi * first.Y * second.X);
        var down = Frame.About(-Vec3.UnitZ);
        return new PhotonSource(
            power.Luminance, (place, aim) => Leave(corner + first * place.X + second * place.Y, down, aim, power, lift));
    }

    /// <summary>As in Sunflow, a photon carries the power of its own triangle only.</summary>
    private static PhotonSource Mesh(TriangleMesh mesh, Rgb radiance, float lift)
    {
        Vec3 Corner(int face, int corner) => mesh.Points[mesh.Indices[3 * face + corner]];
        Vec3 Normal(int face) => Vec3.Cross(Corner(face, 1) - Corner(face, 0), Corner(face, 2) - Corner(face, 0));
        double[] areas = new double[mesh.FaceCount + 1];
        for (int face = 0; face < mesh.FaceCount; face++)
            areas[face + 1] = areas[face] + 0.5 * Normal(face).Length;
        return new PhotonSource(radiance.Luminance * Scalar.Pi * (float)areas[^1], (place, aim) =>
        {
            int found = Array.BinarySearch(areas, place.X * areas[^1]), face = Math.Min(found < 0 ? ~found - 1 : found, mesh.FaceCount - 1);
            double area = areas[face + 1] - areas[face];
            float outward = Scalar.SqrtOrZero(area > 0 ? (float)((place.X * areas[^1] - areas[face]) / area) : 0f);
            Vec3 origin = Vec3.Mix(Corner(face, 0), Vec3.Mix(Corner(face, 1), Corner(face, 2), place.Y), outward);
            return Leave(origin, Frame.About(Normal(face).NormalizedOr(Vec3.UnitZ)), aim, radiance * (Scalar.Pi * (float)area), lift);
        });
    }

    private static Emission Leave(Vec3 place, in Frame surface, Vec2 aim, Rgb power, float lift) =>
        new(
            place + surface.W * Kernels.Tracing.Locator.LiftAt(lift, place, surface.W, 0f),
            surface.ToWorld(Warp.CosineHemisphere(aim)),
            power);
}
