using System.Buffers.Binary;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Cli.Tests;

/// <summary>What only a real process can show: its working folder, streams, environment, signals and status.</summary>
internal sealed class ProcessTests : CommandLineTest
{
    [TestCase("absent.sc", 1)]
    [TestCase("-nonsense ball.sc", 2)]
    [TestCase("-o absent/out.png ball.sc", 3)]
    public void AFailureIsTheProcesssStatus(string line, int status) =>
        Assert.That(RunProcess(line).Expect(status).Error, Does.Contain("error: "));

    [Test]
    public void TheDefaultOutputIsSunflowsAndASceneMayHaveAnOddName()
    {
        Folder.Write("-@ bäll.sc", Ball);
        Assert.That(RunProcess("-lopri -- \"-@ bäll.sc\"").Expect(0).Error, Does.Contain("Done."));
        Assert.That(Load("output.png").Width, Is.EqualTo(48));
    }

    [Test]
    public void BuildOnlyWritesNoPictureAndDumpKdWritesTheTree()
    {
        RunProcess("-buildonly -dumpkd ball.sc").Expect(0);
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc", "kdtree.obj" }));
        Assert.That(File.ReadLines(Folder.PathTo("kdtree.obj")).Count(line => line is ['v', ' ', ..]), Is.AtLeast(8));
    }

    [Test]
    public void TheLocaleDoesNotChangeAByte()
    {
        const string flags = "--exposure 0.5 ~/ball.sc";
        Run($"{flags} -o ~/a.png -o ~/a.hdr").Expect(0);
        RunProcess($"{flags} -o b.png -o b.hdr", ("LANG", "de_DE.UTF-8"), ("LC_ALL", "de_DE.UTF-8")).Expect(0);
        Assert.That(Bytes("b.png"), Is.EqualTo(Bytes("a.png")));
        Assert.That(Bytes("b.hdr"), Is.EqualTo(Bytes("a.hdr")));
    }

    [TestCase("DOTNET_MaxVectorTBitWidth", "512")]
    [TestCase("DOTNET_EnableAVX512", "0")]
    [TestCase("DOTNET_EnableAVX2", "0")]
    [TestCase("DOTNET_EnableHWIntrinsic", "0")]
    public void OtherVectorsDrawTheSamePicture(string feature, string value)
    {
        const string flags = "-aa 1 1 -samples 4 -pathgi 8";
        RunProcess($"{flags} -o narrow.exr ball.sc", (feature, value)).Expect(0);
        var difference = PictureDifference.Between(Render(flags), Load("narrow.exr"));
        Assert.That(difference.Shape, Is.LessThan(0.002));
        Assert.That(difference.Pixel, Is.LessThan(0.01));
    }

    [Test]
    public void ImgpipeHasStandardOutputToItself()
    {
        using var process = new SunlitProcess(Folder.Root, Words("-v 4 -o imgpipe ball.sc"));
        process.Wait().Expect(0);
        byte[] stream = process.OutputBytes;
        int Field(int packet, int index) => BinaryPrimitives.ReadInt32BigEndian(stream.AsSpan(packet + 4 * index));

        Assert.That((Field(0, 0), Field(0, 1), Field(0, 2)), Is.EqualTo((5, 48, 36)));
        int at = 20;
        int pixels = 0;
        while (Field(at, 0) == 2)
        {
            int area = (Field(at, 2) - Field(at, 1) + 1) * (Field(at, 4) - Field(at, 3) + 1);
            pixels += area;
            at += 20 + 4 * area;
        }
        Assert.That((pixels, Field(at, 0), at + 20), Is.EqualTo((48 * 36, 4, stream.Length)));
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc" }));
    }

    [TestCase("INT")]
    [TestCase("TERM")]
    [Platform(Exclude = "Win")]
    public void ASignalEndsWith130AndKeepsTheEarlierPicture(string signal)
    {
        Folder.Write("out.png", "an earlier picture");
        using var process = new SunlitProcess(Folder.Root, Words("-threads 1 -resolution 8000 6000 -aa 2 2 -o out.png ball.sc"));
        process.WaitFor("%]");
        process.Send(signal);
        Assert.That(process.Wait().Expect(130).Error, Does.Not.Contain("Done."));
        Assert.That(Bytes("out.png"), Is.EqualTo("an earlier picture"u8.ToArray()));
        Assert.That(Files(), Has.None.EndsWith(".tmp"));
    }
}
