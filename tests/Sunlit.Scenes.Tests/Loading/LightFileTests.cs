using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Tests.Meshes;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Loading;

internal sealed class LightFileTests
{
    private const string Csv = "nm,value\n400,0.25\n1000.5,0.5\n";

    /// <summary>100 cd at the nadir; on the horizon, 10 in the plane C0 and 30 in C90.</summary>
    private const string Ies = "IESNA91\n[TEST] a\nTILT=NONE\n1 1000 2 2 2 1 2 0 0 0\n0.5 1 9\n0 90\n0 90\n100 10\n100 30\n";

    private const string Eulumdat =
        "maker\n1\n4\n4\n90\n2\n90\n\n\n\n\n\n0\n0\n0\n0\n0\n0\n0\n0\n0\n100\n100\n1,0\n0\n1\n1\nLED\n2000\n3000\n80\n9\n"
        + "0\n0\n0\n0\n0\n0\n0\n0\n0\n0\n0\n90\n180\n270\n0\n90\n50\n5\n50\n15\n";

    [TestCase(Csv)]
    [TestCase("Leaf 3; taken 4 May\r\n\r\nnm;value\r\n400;0,25\r\n;\r\n1.000,5;0,5\r\n")]
    [TestCase("Pixels: 2\n>>>>>Begin Spectral Data<<<<<\n1000.5\t5e-1\n400\t2.5E-01\n>>>>>End<<<<<")]
    [TestCase("\ufeff\"R (%)\",\"Wavelength\",note\n\"25\",\"400\",a\n\"50\",\"1000,5\",\"b, c\"")]
    [TestCase("４００;0.25\n\"1,000\";0.4997918401332223\n1000.5;0.5")]
    [TestCase("# µm\n  0.4   25%\n  1.0005   50%")]
    public void ASpectrumReadsAlikeHoweverItIsSaved(string text)
    {
        SpectralCurve curve = Read("a.csv", text, (path, report) => SpectrumFile.Read(path, null, report), out List<Diagnostic> problems)!;
        Assert.That(problems, Is.Empty);
        Assert.That(new[] { curve.At(400), curve.Sum(0, 3000) }, Is.EqualTo(new[] { 0.25, 600.5 * 0.375 }).Within(1e-9));
    }

    [TestCase("nm,r,t\n400,1,2\n500,1,2", "one of #r (#2), #t (#3)")]
    [TestCase("400,1\n600,1\n500,1\n700,1", "a.csv:3: error: the wavelengths must all rise")]
    [TestCase("400,1\nfive,1\n700,1", "a.csv:2: error: this row")]
    [TestCase("nm,value\nn/a,1\n500,1\n700,1", "a.csv:2: error: this row")]
    [TestCase("nothing", "no table")]
    public void ASpectrumThatIsInDoubtIsRefused(string text, string message)
    {
        Assert.That(Read("a.csv", text, (path, report) => SpectrumFile.Read(path, null, report), out List<Diagnostic> problems), Is.Null);
        Assert.That(problems.Single().ToString(), Does.Contain(message));
    }

    [TestCase("a.ies", Ies)]
    [TestCase("a.ies", "TILT = NONE\r1,1000,1,2,3,1,2,0,0,0,1.0,1,9,0,90,0,90,180,100,10,100,30,100,10\r\u001a")]
    [TestCase("a.ies", "TILT=NONE\n1 -1 0,5 2 4 1 2 0 0 0 1 1 9 0 90 0 90 180 270 200 20 200 60 200 20 200 60")]
    [TestCase("a.ldt", Eulumdat)]
    public void EachSymmetryAndFormatGivesTheSameCandelas(string name, string text)
    {
        Photometry beam = Read(name, text, PhotometryFile.Read, out _)!;
        Vec3[] ways = [Vec3.UnitZ, Vec3.UnitX, -Vec3.UnitX, -Vec3.UnitY, new Vec3(1, -1, 0).Normalized(), -Vec3.UnitZ];
        Assert.That(ways.Select(way => beam.Density(way) * beam.Lumens), Is.EqualTo(new[] { 100, 10, 10, 30, 20, 0 }).Within(1e-3));
        Assert.That(beam.Lumens, Is.EqualTo(Math.Tau * (100 - 80 * 2 / Math.PI)).Within(0.01).Percent);
    }

    [Test]
    public void AEulumdatThatIsMirroredFrontToBackStartsAtC270()
    {
        string text = Eulumdat.Replace("maker\n1\n4", "maker\n1\n3").Replace("50\n5\n50\n15\n", "50\n1\n50\n2\n50\n3\n");
        Photometry beam = Read("a.ldt", text, PhotometryFile.Read, out _)!;
        Vec3[] ways = [Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY];
        Assert.That(ways.Select(way => beam.Density(way) * beam.Lumens), Is.EqualTo(new[] { 4, 6, 4, 2 }).Within(1e-3));
    }

    /// <summary>Where x = y = z, type B has V = 45° and H = 35.26°, and type A has them the other way round.</summary>
    [TestCase(2, 135.0)]
    [TestCase(3, 125.264)]
    public void FloodlightsAndVehicleLampsHaveTheirOwnAngles(int type, double candelas)
    {
        string text = $"TILT=NONE\n1 -1 1 2 2 {type} 2 0 0 0 1 1 9\n-90 90\n0 90\n0 180\n0 180";
        Photometry beam = Read("a.ies", text, PhotometryFile.Read, out _)!;
        Assert.That(beam.Density(new Vec3(-1, 1, 1).Normalized()) * beam.Lumens, Is.EqualTo(candelas).Within(0.01));
    }

    [TestCase("A", 0.44757, 0.40745)]
    [TestCase("D50", 0.34567, 0.35850)]
    [TestCase("D65", 0.31272, 0.32903)]
    public void IlluminantsHaveTheirChromaticities(string name, double x, double y)
    {
        Vec3 xyz = Spectrum.ToXyz(Illuminants.Find(name)!.At);
        Assert.That(new[] { xyz.X, xyz.Y }.Select(part => part / (xyz.X + xyz.Y + xyz.Z)), Is.EqualTo(new[] { x, y }).Within(2e-4));
    }

    [Test]
    public void AColourIsNearlyThatOfItsSmoothSpectrum()
    {
        var color = new Rgb(0.6f, 0.3f, 0.1f);
        Rgb back = SpectralCurve.Of(at => SmoothSpectra.Share(color, at)).Tint();
        Assert.That(new[] { back.R, back.G, back.B }, Is.EqualTo(new[] { 0.6, 0.3, 0.1 }).Within(0.025));
    }

    [TestCase("a.csv", Csv)]
    [TestCase("a.ies", Ies)]
    [TestCase("a.ldt", Eulumdat)]
    public void DamageGivesFiniteLightOrAnError(string name, string text)
    {
        using var folder = new ScratchFolder();
        foreach (byte[] bytes in MeshFuzzTests.Damaged(System.Text.Encoding.UTF8.GetBytes(text)).Take(name == "a.csv" ? 500 : 120))
        {
            List<Diagnostic> problems = [];
            string path = folder.Write(name, bytes);
            double? total = name == "a.csv"
                ? SpectrumFile.Read(path, null, problems.Add)?.Sum(280, 2500) : PhotometryFile.Read(path, problems.Add)?.Lumens;
            Assert.That(total is { } light ? double.IsFinite(light) : problems.Count > 0);
        }
    }

    private static T? Read<T>(string name, string text, Func<string, Action<Diagnostic>, T?> read, out List<Diagnostic> problems)
    {
        using var folder = new ScratchFolder();
        problems = [];
        return read(folder.Write(name, text), problems.Add);
    }
}
