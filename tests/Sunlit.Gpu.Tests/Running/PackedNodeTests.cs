using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CsCheck;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Rays;

namespace Sunlit.Gpu.Tests.Running;

internal sealed class PackedNodeTests
{
    [Test]
    public void EveryBoxIsInsideItsPackedOne_AndNotFarInside() => Gen.Select(Gen.Int, Gen.Int[-20, 20], Gen.Int[1, 8]).Sample(
        (seed, magnitude, children) =>
        {
            var random = new Random(seed);
            float unit = MathF.ScaleB(1f, magnitude), offset = unit * random.Next(-1000, 1000);
            float[] words = new float[BvhLayout.Words];
            for (int word = 0; word < BvhLayout.HalfX; word++)
            {
                words[BvhLayout.CenterX + word] = offset + unit * random.NextSingle();
                words[BvhLayout.HalfX + word] = word % 8 >= children ? BvhLayout.EmptyHalf : unit * random.Next(3) * random.NextSingle();
            }

            var packed = new PackedNode[1];
            PackedNode.Pack(words, packed);
            Assert.That(packed[0].Grid.D >>> 24, Is.EqualTo((1 << children) - 1));
            byte[] sides = MemoryMarshal.AsBytes<Quad>([packed[0].Y]).ToArray();
            double corner = BitConverter.Int32BitsToSingle(packed[0].Grid.B), step = Math.ScaleB(1, (packed[0].Grid.D >> 8 & 255) - 127);
            Assert.That(step, Is.LessThan(unit * 5 / 126));
            for (int child = 0; child < children; child++)
            {
                double center = words[BvhLayout.CenterY + child], half = words[BvhLayout.HalfY + child];
                Assert.That(center - half - (corner + sides[child] * step), Is.InRange(0, 1.01 * step));
                Assert.That(corner + sides[8 + child] * step - (center + half), Is.InRange(0, 1.01 * step));
            }
        },
        seed: "0000000000aa",
        threads: 1);

    [Test]
    public void ANodeIsSixVectors() => Assert.That(Unsafe.SizeOf<PackedNode>(), Is.EqualTo(PackedNode.Size).And.EqualTo(6 * 16));
}
