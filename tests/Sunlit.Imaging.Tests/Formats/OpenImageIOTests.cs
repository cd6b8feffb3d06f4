using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Sunlit.Imaging.Comparison;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

/// <summary>Checks our files with OpenImageIO, which uses libpng and the OpenEXR library, and its files with our readers.</summary>
[Category("SystemPackages")]
public sealed class OpenImageIOTests
{
    [Test]
    public void ItReadsOurExrWithItsRegionAndLayers([Values(16, 32)] int bits)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathTo("out.exr");
        var region = new PixelRect(10, 20, 129, 65);
        Samples.Render(
            PictureFile.Create(path, new OutputOptions { BitDepth = bits }),
            new PictureLayout(150, 100, region, Samples.AllLayers));

        string description = Run("--info", "-v", path);
        Assert.That(description, Does.Contain("full/display size: 150 x 100").And.Contain("tile size: 64 x 64").And.Contain("\"zip\""));
        string list = description.Split('\n').Single(line => line.Contains("channel list:", StringComparison.Ordinal));
        string[] channels = [.. list.Split(':')[1].Split(',').Select(channel => channel.Trim().Split(' ')[0])];
        string[][] layers = [["R", "G", "B", "A"], ["depth.Z"], ["normal.X", "normal.Y", "normal.Z"],
            ["albedo.R", "albedo.G", "albedo.B"], ["uv.U", "uv.V"], ["id.ID"]];
        Assert.That(channels, Is.EquivalentTo(layers.SelectMany(names => names).Concat(["id.X", "uv.A"])));

        Dictionary<(int X, int Y), float[]> pixels = Dump(path);
        Assert.That(pixels, Has.Count.EqualTo(region.Area));
        for (int layer = 0; layer < layers.Length; layer++)
        {
            bool isHalf = bits == 16 && layer is 0 or 2 or 3;
            foreach (((int x, int y), float[] values) in pixels)
            {
                Vector4 expected = isHalf ? Samples.AsHalves(Samples.Pixel(x, y, layer)) : Samples.Pixel(x, y, layer);
                if (layers[layer].Where((name, i) => Math.Abs(values[Array.IndexOf(channels, name)] - expected[i]) > 1e-8).Any())
                    Assert.Fail($"Layer {layer} is wrong at {x}, {y}.");
            }
        }
    }

    [Test]
    public void ItReadsOurHdr()
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Make(90, 40);
        picture.Save(folder.PathTo("out.hdr"));
        Dictionary<(int X, int Y), float[]> pixels = Dump(folder.PathTo("out.hdr"));
        Samples.AssertClose(Samples.Make(90, 40, (x, y) => new Vector4([.. pixels[(x, y)], 1])), picture, 0.012f, withAlpha: false);
    }

    [Test]
    public void OurPngSurvivesATripThroughIt([Values(8, 16)] int bits)
    {
        using var folder = new ScratchFolder();
        Picture opaque = Samples.Make(300, 250, (x, y) => Samples.Pixel(x, y) with { W = 1 });
        opaque.Save(folder.PathTo("a.png"), new OutputOptions { BitDepth = bits });
        Run(folder.PathTo("a.png"), "-o", folder.PathTo("b.png"));
        Samples.AssertClose(Picture.Load(folder.PathTo("b.png")), Picture.Load(folder.PathTo("a.png")), 0);
    }

    /// <summary>Wide noisy floats use more than 2^14 different words, which takes PIZ to its other wavelet.</summary>
    [Test]
    public void WeReadItsExr([Values("none", "rle", "zips", "zip", "piz")] string compression, [Values] bool tiled)
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Make(1031, 77);
        picture.Save(folder.PathTo("ours.exr"), new OutputOptions { BitDepth = 32 });
        string[] layout = tiled ? ["--tile", "48", "40"] : ["--scanline"];
        Run([folder.PathTo("ours.exr"), "--origin", "-7+3", .. layout, "--compression", compression,
            "-d", "float", "-o", folder.PathTo("float.exr"), "-d", "half", "-o", folder.PathTo("half.exr")]);
        Samples.AssertClose(Picture.Load(folder.PathTo("float.exr")), picture, 0);
        Samples.AssertClose(Picture.Load(folder.PathTo("half.exr")), Samples.Make(1031, 77, (x, y) => Samples.AsHalves(picture[x, y])), 0);
    }

    /// <summary>DWA's transform is in floats, whose rounding may tip a half by a few steps once it is unbent.</summary>
    [Test]
    public void WeReadLossyExrAsItDoes([Values("pxr24", "b44", "b44a", "dwaa", "dwab")] string compression, [Values] bool tiledFloats)
    {
        using var folder = new ScratchFolder();
        Samples.Make(203, 301, (x, y) => x < 40 ? Vector4.One : Samples.Pixel(x, y)).Save(folder.PathTo("ours.exr"));
        string[] layout = tiledFloats ? ["--tile", "48", "40", "-d", "float", "-d", "G=half"] : ["--scanline"];
        Run([folder.PathTo("ours.exr"), "--ch", "R,G,B,A,Z=R,glow.R=G,glow.G=B,glow.B=R,Y=G", .. layout, "--compression", compression,
            "-o", folder.PathTo("lossy.exr")]);
        Run(folder.PathTo("lossy.exr"), "-d", "float", "--compression", "zip", "-o", folder.PathTo("theirs.exr"));
        var found = FileComparison.Of(folder.PathTo("lossy.exr"), folder.PathTo("theirs.exr"), withLayers: true);
        Assert.That(found.Layers, Has.Count.EqualTo(3));
        Assert.That(found.Layers.Select(layer => layer.Error(Measure.Rms)), Has.All.AtMost(compression[0] == 'd' ? 5e-4 : 0));
    }

    [Test]
    public void WeReadItsMipMapsGreyLayeredAndRunLengthFiles()
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Make(128, 64, (x, y) => Samples.Pixel(x, y) with { W = 1 });
        string ours = folder.PathTo("ours.exr");
        picture.Save(ours, new OutputOptions { BitDepth = 32 });
        Run(ours, "-otex", folder.PathTo("mip.exr"));
        Run(ours, "--ch", "Y=G", "-o", folder.PathTo("grey.exr"));
        Run(ours, "--ch", "A.R=B,View.Combined.R=R,View.Combined.G=G,View.Combined.B=B", "-o", folder.PathTo("layered.exr"));
        Run(ours, "--ch", "R,G,B", "-o", folder.PathTo("runs.hdr"));
        Samples.AssertClose(Picture.Load(folder.PathTo("mip.exr")), picture, 1e-6f);
        Samples.AssertClose(
            Picture.Load(folder.PathTo("grey.exr")),
            Samples.Make(128, 64, (x, y) => new(new Vector3(picture[x, y].Y), 1)),
            0);
        Samples.AssertClose(Picture.Load(folder.PathTo("layered.exr")), picture, 0);
        Samples.AssertClose(Picture.Load(folder.PathTo("runs.hdr")), picture, 0.008f);
    }

    /// <summary>Each line is of the form "Pixel (3, 4): 0.1 0.2 0.3".</summary>
    private static Dictionary<(int X, int Y), float[]> Dump(string path) => Run("--dumpdata", path)
        .Split('\n')
        .Select(line => line.Split([' ', '(', ')', ',', ':'], StringSplitOptions.RemoveEmptyEntries))
        .Where(words => words is ["Pixel", ..])
        .Select(words => Array.ConvertAll(words[1..], word => float.Parse(word, CultureInfo.InvariantCulture)))
        .ToDictionary(numbers => ((int)numbers[0], (int)numbers[1]), numbers => numbers[2..]);

    private static string Run(params string[] arguments)
    {
        using Process tool = Process.Start(new ProcessStartInfo("oiiotool", arguments) { RedirectStandardOutput = true })!;
        string output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.Zero, output);
        return output;
    }
}
