using CsCheck;
using Sunlit.Jobs.Animation;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Jobs.Tests.Animation;

internal sealed class TimelineTests
{
    private static readonly Gen<float[]> Places = Gen.Float[-5, 5].Array[2, 9];

    [Test]
    public void ThroughoutTheShutterThingsAreWhereTheirKeysPutThem() =>
        Gen.Select(Places, Gen.Float[-1, 4], Gen.Float[-1, 1], Gen.Float[0, 1]).Sample((places, seconds, open, length) =>
        {
            var motion = new Motion([.. places.Select(x => Transform.Translation(new Vec3(x, 0, 0)))], 0.5f, 3f);
            Scene posed = Timeline.At(SceneOf(motion, open, open + length), seconds);
            foreach (float time in new[] { 0, open, open + length / 3, open + length })
            {
                Assert.That(posed.Instances[0].Motion.At(time).Origin.X, Is.EqualTo(motion.At(seconds + time).Origin.X).Within(1e-3));
                Assert.That(posed.Camera!.Motion.At(time).Origin.X, Is.EqualTo(motion.At(seconds + time).Origin.X).Within(1e-3));
            }
        }, seed: "0000000000a1", iter: 2000);

    [Test]
    public void OnlyTheNearbyKeysAreKept()
    {
        var motion = new Motion([.. Enumerable.Range(0, 101).Select(x => Transform.Translation(new Vec3(x, 0, 0)))], 0, 100);
        Motion excerpt = Timeline.At(SceneOf(motion, 0, 0.1f), 50.5).Instances[0].Motion;
        Assert.That((excerpt.KeyCount, excerpt.First.Origin.X), Is.EqualTo((2, 50f)));
    }

    [Test]
    public void ATurntableNeedsATarget() =>
        Assert.That(() => Turntable.Turn(new Scene { Camera = new Camera() }, 0),
            Throws.TypeOf<SceneException>().With.Message.Contain("target"));

    private static Scene SceneOf(Motion motion, float open, float close) => new()
    {
        Camera = new Camera { Motion = motion, ShutterOpen = open, ShutterClose = close },
        Instances = [new Instance(new Sphere()) { Motion = motion }],
    };
}
