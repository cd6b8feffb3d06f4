using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Reads cameras and lights. Both look down their node's −z axis, and ignore its scale.</summary>
internal static class GltfViewing
{
    private const float UsualAspect = 4f / 3f;

    public static Camera Camera(GltfJson json, in Transform world, SourceLocation location)
    {
        var frame = Frame.About(Smoothing.Direction(world.Z).NormalizedOr(Vec3.UnitZ), Smoothing.Direction(world.Y));
        var placed = new Transform(frame.U, frame.V, frame.W, world.Origin);
        bool isParallel = json["type"].Text() == "orthographic";
        GltfJson view = json[isParallel ? "orthographic" : "perspective"];
        if (!view.Exists)
            throw view.Error("is missing");
        float height = isParallel ? Math.Abs(view["ymag"].Number(1f)) : MathF.Tan(view["yfov"].Number(0.8f, 1e-6f, 3.14f) / 2f);
        height = Math.Clamp(height, 1e-12f, 1e12f);
        float aspect = isParallel ? Math.Abs(view["xmag"].Number(1f)) / height : view["aspectRatio"].Number(UsualAspect);
        aspect = aspect is >= 0.01f and <= 100f ? aspect : UsualAspect;
        // An angle cannot hold a wide parallel view precisely, so the transform does.
        float fieldOfView = float.RadiansToDegrees(2f * MathF.Atan(isParallel ? aspect : aspect * height));
        FramedLens lens = isParallel ? new IsometricLens() : new PinholeLens();
        return new Camera
        {
            Lens = lens with { Name = json.Name("camera"), FieldOfView = fieldOfView, Aspect = aspect },
            Motion = isParallel ? placed * Transform.Scale(new Vec3(height, height, 1f)) : placed,
            NearClip = view["znear"].Number(0f, 0f),
            KeepsHeight = true,
            Location = location,
        };
    }

    /// <summary>Null for a kind that glTF does not have.</summary>
    public static Light? Light(GltfJson json, in Transform world)
    {
        const float Brightest = 1e18f;
        Rgb intensity = json["color"].Color(1f, Brightest) * json["intensity"].Number(1f, 0f, Brightest);
        Vec3 direction = -Smoothing.Direction(world.Z).NormalizedOr(Vec3.UnitZ);
        float range = json["range"].Number(0f, 0f), outer = json["spot"]["outerConeAngle"].Number(MathF.PI / 4f, 0f, MathF.PI);
        return json["type"].Text() switch
        {
            "directional" => new DistantLight { Direction = direction, Irradiance = intensity },
            "point" => new PointLight { Center = world.Origin, Power = intensity * (4f * MathF.PI), Range = range },
            "spot" => new SpotLight
            {
                Center = world.Origin,
                Direction = direction,
                Intensity = intensity,
                InnerAngle = float.RadiansToDegrees(json["spot"]["innerConeAngle"].Number(0f, 0f, outer)),
                OuterAngle = float.RadiansToDegrees(outer),
                Range = range,
            },
            _ => null,
        };
    }
}
