using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Baking;

internal sealed class WallTests
{
    private const int Size = 32;

    /// <summary>From x = 12.3 to 17.7, so it buries the centres of texels 12 to 17.</summary>
    private static IEnumerable<Shape> Walls()
    {
        Vec3 low = new(12.3f, -5f, 0f), high = new(17.7f, 37f, 40f);
        yield return Bakes.Block(low, high);
        yield return Bakes.Block(low - Vec3.UnitZ, high).InsideOut();
        yield return new Box { Bounds = new Bounds(low, high) };
    }

    [Test]
    public void BuriedTexelsTakeTheLightOfTheirOwnSide([ValueSource(nameof(Walls))] Shape wall, [Values(0, 2)] int level)
    {
        Picture map = Stage.Of(Bakes.Ground(Size, Stage.Matte(1f)), new Instance(wall, Stage.Matte(1f)))
            .Lit(Stage.Beam(new Vec3(-1f, 0f, 1f)))
            .With(options => options with { AaMax = level })
            .Bake(Size, new BakeSettings { Margin = 2 });
        for (int texel = 0; texel < Size * Size; texel++)
            map.Texel(texel % Size, texel / Size).Color().ShouldBe(texel % Size < 15 ? Math.Sqrt(0.5) : 0);
    }

    [Test]
    public void NoBlackShowsAroundATurnedBlockButItsHeartStaysDark()
    {
        var block = new Instance(Bakes.Block(new Vec3(-8f, -7f, -1f), new Vec3(8f, 7f, 3f)), Stage.Matte(1f))
        {
            Motion = Transform.Translation(new Vec3(16f, 16f, 0f)) * Transform.Rotation(Vec3.UnitZ, 25f),
        };
        Picture map = Stage.Of(Bakes.Ground(Size, Stage.Matte(1f)), block).Lit(Stage.Beam(Vec3.UnitZ)).Bake(Size);
        block.Motion.First.TryInvert(out Transform toBlock);
        for (int texel = 0; texel < Size * Size; texel++)
        {
            Vec3 centre = toBlock.Point(new Vec3(texel % Size + 0.5f, texel / Size + 0.5f, 0f));
            float depth = Math.Min(8f - Math.Abs(centre.X), 7f - Math.Abs(centre.Y));
            if (depth is < 1.4f or > 4.5f)
                Assert.That(map.Texel(texel % Size, texel / Size).X, Is.EqualTo(depth < 1.4f ? 1 : 0).Within(1e-4), $"{centre}");
        }
    }

    [Test]
    public void LightDoesNotCrossALoneSheet([Values] bool facesTheLight)
    {
        TriangleMesh sheet = Stage.Panel(new Vec3(16f, -9f, 0f), Vec3.UnitY * 50f, Vec3.UnitZ * 30f);
        sheet = facesTheLight ? sheet.InsideOut() : sheet;
        Picture map = Stage.Of(Bakes.Ground(Size, Stage.Matte(1f)), new Instance(sheet, Stage.Matte(1f)))
            .Lit(Stage.Beam(new Vec3(-1f, 0f, 1f)))
            .Bake(Size, new BakeSettings { Margin = 4 });
        for (int x = 0; x < Size; x++)
            map.Texel(x, 10).Color().ShouldBe(x < 16 ? Math.Sqrt(0.5) : 0);
    }

    [Test]
    public void ALitRoomWhoseWallsFaceOutwardsIsNotASolid()
    {
        var lamp = new PointLight { Center = new Vec3(16f, 16f, 5f), Power = Rgb.Grey(1000f) };
        Scene open = Stage.Of(Bakes.Ground(Size, Stage.Matte(1f))).Lit(lamp);
        var room = new Instance(Bakes.Block(new Vec3(8f, 8f, -1f), new Vec3(24f, 24f, 10f)), Stage.Matte(1f));
        Picture expected = open.Bake(Size), map = (open with { Instances = open.Instances.Add(room) }).Bake(Size);
        for (int x = 0; x < Size; x++)
            map.Texel(x, 12).Color().ShouldBe(x is >= 8 and < 24 ? expected.Texel(x, 12).X : 0);
    }
}
