// A Menger sponge that turns three degrees a frame: sunlit menger.csx -o menger.png

const int Depth = 3;

// Of a cube's 27 parts, the 20 that are not the middle of a face or of the whole stay.
IEnumerable<Transform> Parts(Transform cube, int depth) => depth == 0 ? [cube] :
    from x in new[] { -1, 0, 1 }
    from y in new[] { -1, 0, 1 }
    from z in new[] { -1, 0, 1 }
    where x * x + y * y + z * z >= 2
    from part in Parts(cube * Transform.Scale(1f / 3) * Transform.Translation(new Vec3(x, y, z) * 2), depth - 1)
    select part;

var box = new Box();
var clay = new DiffuseShader { Diffuse = new Rgb(0.75f, 0.36f, 0.18f) };
var floor = new Instance(new Plane { Normal = Vec3.UnitZ }, new DiffuseShader { Diffuse = Rgb.Grey(0.45f) });
Transform whole = Transform.Translation(Vec3.UnitZ) * Transform.Rotation(Vec3.UnitZ, 3 * (Frame - 1));

return new Scene
{
    Options = new RenderOptions { Width = 480, Height = 360, AaMin = 1, AaMax = 2, Filter = "mitchell", Gi = new PathGi { Samples = 8 } },
    Camera = Camera.LookAt(
        new Vec3(3.4f, -5.4f, 3.6f), new Vec3(0, 0, 0.85f), Vec3.UnitZ, new PinholeLens { FieldOfView = 40, Aspect = 4f / 3 }),
    Lights = [new SunSkyLight { SunDirection = new Vec3(-0.4f, -1, 0.9f), Turbidity = 3, Samples = 16 }],
    Instances = [floor, .. Parts(whole, Depth).Select(part => new Instance(box, clay) { Motion = part })],
};
