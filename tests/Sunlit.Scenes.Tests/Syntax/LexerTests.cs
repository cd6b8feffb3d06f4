using System.IO.Compression;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Syntax;

internal sealed class LexerTests
{
    private const string Text = "shader { name \"caf\u00e9 \u20ac\" type diffuse }\n/* two\nlines */ # note\n"
        + "object { shader \"caf\u00e9 \u20ac\" type sphere name bo\u00eete }\nstray\n";

    private static IEnumerable<TestCaseData> Encodings()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding[] encodings =
            [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.GetEncoding(1252)];
        foreach (string ending in new[] { "\n", "\r\n", "\r" })
        {
            foreach (Encoding encoding in encodings)
                yield return new TestCaseData(encoding, ending, ending == "\r\n");
        }
    }

    [TestCaseSource(nameof(Encodings))]
    public void EveryEncodingAndLineEndGivesTheSameNamesAndPlaces(Encoding encoding, string ending, bool packed)
    {
        using var folder = new ScratchFolder();
        using var bytes = new MemoryStream();
        using (Stream stream = packed ? new GZipStream(bytes, CompressionLevel.Fastest) : bytes)
            stream.Write([.. encoding.GetPreamble(), .. encoding.GetBytes(Text.Replace("\n", ending))]);
        LoadResult result = SceneLoader.Load(folder.Write(packed ? "a.SC.gz" : "a.sc", bytes.ToArray()), Loaded.NoCamera);
        Instance instance = result.Scene!.Instances.Single();
        Assert.That((instance.Name, instance.Shaders[0]!.Name), Is.EqualTo(("bo\u00eete.instance", "caf\u00e9 \u20ac")));
        Diagnostic stray = result.Diagnostics.Single();
        Assert.That((stray.Location.Line, stray.Location.Column, stray.Excerpt!.Value.Text), Is.EqualTo((5, 1, "stray")));
    }

    [TestCase("007")]
    [TestCase("1.50")]
    [TestCase("1e3")]
    [TestCase("a#b")]
    [TestCase("leaf{2}")]
    [TestCase("type")]
    [TestCase("v")]
    public void ANameKeepsItsSpelling(string name)
    {
        Scene scene = Loaded.Clean($"shader {{ name {name} type diffuse }} object {{ name x shader {name} type sphere }}");
        Assert.That(scene.Instances[0].Shaders[0]!.Name, Is.EqualTo(name));
    }

    [Test]
    public void QuotesHideCommentsAndBraces() =>
        Assert.That(Loaded.Shape("type sphere name \"# {a} /* b\"").Name, Is.EqualTo("# {a} /* b"));

    [Test]
    public void TwoSlashesAreACommentUnlessAFileIsDue()
    {
        using var folder = new ScratchFolder();
        string image = folder.Write("wood.png", "");
        string text =
            "shader{name s type diffuse //texture absent.png\n texture //wood.png // diff 1 0 0\n}object{shader s\u00a0type sphere}";
        Scene scene = SceneLoader.Load(folder.Write("a.sc", text), Loaded.NoCamera).Clean();
        Assert.That(((ImageTexture)((DiffuseShader)scene.Instances[0].Shaders[0]!).Diffuse.Texture!).Path, Is.EqualTo(image));
    }

    [Test]
    public void PlacesAreRightWhereverTheWindowsOfTheFileFall()
    {
        var random = new Random(2);
        string[] fillers = ["\r\n", "\n", " ", "/* a\r\n*b */", "% c\r\n", "\t", "bucket 32 row\r\n"];
        for (int trial = 0; trial < 20; trial++)
        {
            string lead = string.Concat(Enumerable.Range(0, 60_000).Select(_ => fillers[random.Next(fillers.Length)]));
            Diagnostic error = Loaded.From(lead + "\n  image { aa x }").Diagnostics.Single();
            Assert.That((error.Location.Line, error.Location.Column), Is.EqualTo((lead.Count(letter => letter == '\n') + 2, 14)));
        }
    }
}
