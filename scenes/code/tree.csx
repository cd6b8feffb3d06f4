// A tree grown by an L-system, which sways from frame to frame: sunlit tree.csx -o tree.png

// F grows a branch, & tilts, / rolls, [ and ] start and end a side shoot, and a bud A ends as leaves.
string word = "FA";
for (int generation = 0; generation < 6; generation++)
    word = word.Replace("A", "[&FA]/[&FA]/[&FA]");

var random = new Random(7);
float Vary(float value) => value * (0.7f + 0.6f * random.NextSingle());

const float Shrink = 0.72f;
var branch = new Cone { BaseRadius = 1, TopRadius = Shrink, Sides = 12 };
var leaf = new Disc { Sides = 8 };
var bark = new DiffuseShader { Diffuse = new Rgb(0.22f, 0.14f, 0.08f) };
var green = new TranslucentShader { Diffuse = new Rgb(0.14f, 0.34f, 0.04f), Transmission = new Rgb(0.2f, 0.32f, 0.02f) };
var parts = new List<Instance> { new(new Plane { Normal = Vec3.UnitZ }, new DiffuseShader { Diffuse = new Rgb(0.4f, 0.36f, 0.25f) }) };

Transform turtle = Transform.Identity;
var forks = new Stack<Transform>();
foreach (char letter in word)
{
    switch (letter)
    {
        case 'F':
            // A cone runs from z = -1 to 1.
            float length = Vary(1.5f);
            Transform stretch = Transform.Scale(new Vec3(0.14f, 0.14f, length / 2)) * Transform.Translation(Vec3.UnitZ);
            parts.Add(new Instance(branch, bark) { Motion = turtle * stretch });
            turtle *= Transform.Translation(Vec3.UnitZ * length) * Transform.Scale(Shrink);
            break;
        case 'A':
            for (int i = 0; i < 5; i++)
            {
                Transform stalk = Transform.Rotation(Vec3.UnitZ, Vary(72) * i) * Transform.Rotation(Vec3.UnitX, Vary(30));
                Transform blade = Transform.Scale(new Vec3(0.4f, 0.8f, 1)) * Transform.Translation(Vec3.UnitY);
                parts.Add(new Instance(leaf, green) { Motion = turtle * stalk * blade });
            }
            break;
        case '&':
            turtle *= Transform.Rotation(Vec3.UnitX, Vary(33) + 1.5f * MathF.Sin(0.26f * Frame + forks.Count));
            break;
        case '/':
            turtle *= Transform.Rotation(Vec3.UnitZ, Vary(120));
            break;
        case '[':
            forks.Push(turtle);
            break;
        case ']':
            turtle = forks.Pop();
            break;
    }
}

return new Scene
{
    Options = new RenderOptions { Width = 480, Height = 360, AaMin = 1, AaMax = 2, Filter = "mitchell", Gi = new PathGi { Samples = 4 } },
    Camera = Camera.LookAt(new Vec3(0, -11, 1.7f), new Vec3(0, 0, 2.4f), Vec3.UnitZ, new PinholeLens { FieldOfView = 44, Aspect = 4f / 3 }),
    Lights = [new SunSkyLight { SunDirection = new Vec3(-1, -0.7f, 1), Turbidity = 2.5f, Samples = 16, ExtendSky = true }],
    Instances = [.. parts],
};
