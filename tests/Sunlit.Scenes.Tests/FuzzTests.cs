using System.Globalization;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Writing;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests;

/// <summary>Whatever the bytes, a load gives a scene or an error, and a scene can be translated.</summary>
internal sealed class FuzzTests
{
    public const string EveryBlock = """
        image { resolution 8 8 aa 0 1 filter box filter.size 2 } bucket 16 row trace-depths { diff 1 } photons { caustics 9 kd 5 0.5 }
        gi { type fake2 up 0 0 1 sky { "blackbody" 900 } } background { color { "spectrum 400 700" 2 1 1 } }
        camera { type thinlens shutter 0 1 steps 2 times 0 1 { eye 0 0 1 target 0 0 0 up 0 1 0 } transform { rotate 1 0 0 9 } fov 9 }
        texture { name t type projection input IMAGE projection triplanar transform { scaleu 2 } }
        texture { name u type alpha filename IMAGE } modifier { name m type bump texture u scale 1 }
        shader { name a type phong diff t spec 1 1 1 9 } shader { name 1.0 type sss volume_texture map 1 1 1 1 0 size 2 }
        shader { name b type mix first a second 1.0 eta 1.5 } override a true /* comment */
        object { shaders 2 a b modifier m type generic-mesh name g points 3 0 0 0 1 0 0 0 1 0 triangles 1 0 1 2
            normals facevarying 0 0 1 0 0 1 0 0 1 uvs vertex 0 0 1 0 0 1 face_shaders 1 }
        instance { name i geometry g transform col 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 shader a }
        object { shader a type sphere c 0 0 0 r 1 } object { type plane p 0 0 0 p 1 0 0 p 0 1 0 }
        object { type hair segments 1 width 1 points 6 0 0 0 1 1 1 } object { type particles points 1 0 0 0 num 1 radius 1 }
        object { type bezier-mesh n 2 2 points 0 0 0 1 0 0 0 1 0 1 1 1 } object { type cube-grid resolution 2 1 1 cells 2 0 1 }
        object { type tube points 2 0 0 0 0 0 1 radii 2 1 2 curve spline } sensor { name e type grid count 2 2 }
        light { type mesh name l emit 1 1 1 1 1 v 0 0 0 0 0 0 0 0 t 0 0 0 } light { type ibl image IMAGE samples 2 }
        light { type point color 1 1 1 power 2 p 0 0 0 } light { type directional source 0 0 1 target 0 0 0 }
        light { type spot dir 0 0 1 intensity 2 outer 9 } light { type sky image IMAGE transform { rotatex 9 } } light { type distant }
        texture { name v type sampled filename IMAGE channel red along.u 2 0 } shader { name c type principled alpha.texture v metallic 1 }
        object { shader c type generic-mesh points 1 0 0 0 triangles 1 0 0 0 colors vertex 1 1 1 alphas 1 0.5 tangents face 1 0 0 }
        """;

    private const string Changes = "\np power float 2 s a incremental p transform mat { } i i incremental remove t remove g frame 2 "
        + "shader z { type diffuse param diffuse link u } p first str b s b incremental\nplug shader q\n<code>\n</code>\nreset";

    private static readonly string[] Oddities =
    [
        "{", "}", "\"", "\"\"", "-1", "0", "1", "2147483647", "1e38", "-1e38", "1e-45", "<code>", "/*", "//", "\0", "none", "incremental",
        "include", "fuzz.sc", "int[]", "string[] 0", "float[] 0", "matrix[] 0", "point[] 0", "steps", "type", "noinstance", "/", "\\",
    ];

    [TestCase("fuzz.sc")]
    [TestCase("fuzz.sca")]
    [TestCase("fuzz.scb")]
    [TestCase("fuzz.sca.gz")]
    public void DamagedScenesNeverCrash(string name)
    {
        using var folder = new ScratchFolder();
        byte[] seed = Seed(folder, name);
        int trials = int.Parse(Environment.GetEnvironmentVariable("SUNLIT_FUZZ_TRIALS") ?? "1200", CultureInfo.InvariantCulture);
        int loaded = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            var random = new Random(trial);
            bool isText = Path.GetExtension(name) is ".sc" or ".sca";
            string path = folder.Write(name, isText && trial % 4 > 0 ? ShuffleWords(seed, random) : DamageBytes(seed, random));
            var translation = Translation.Read(path, new LoadOptions { KeepGoing = trial % 2 == 0 });
            Assert.That(translation.Diagnostics.Any(found => found.Severity == Severity.Error), Is.Not.EqualTo(translation.Succeeded));
            Assert.That(translation.Diagnostics.Select(found => found.Format()), Has.None.Empty);
            if (translation.Succeeded)
                translation.Write(Stream.Null, "out.scb");
            loaded += translation.Succeeded ? 1 : 0;
        }
        Assert.That(loaded, Is.LessThan(trials));
    }

    private static byte[] Seed(ScratchFolder folder, string name)
    {
        folder.Write("a.png", "");
        string source = folder.Write("seed.sc", EveryBlock.Replace("IMAGE", "a.png"));
        if (name == "fuzz.sc")
            return File.ReadAllBytes(source);
        using var stream = new MemoryStream();
        Translation.Read(source).Write(stream, folder.PathTo(name));
        return name == "fuzz.sca" ? [.. stream.ToArray(), .. Encoding.UTF8.GetBytes(Changes)] : stream.ToArray();
    }

    private static byte[] ShuffleWords(byte[] seed, Random random)
    {
        List<string> words = [.. Encoding.UTF8.GetString(seed).Replace("\n", " \n ").Split(' ')];
        if (random.Next(2) == 0 && words.IndexOf("plug") is > 0 and int code)
            words.RemoveRange(code, words.Count - code);
        for (int change = random.Next(1, 5); change > 0; change--)
        {
            int at = random.Next(words.Count);
            string other = random.Next(2) == 0 ? Oddities[random.Next(Oddities.Length)] : words[random.Next(words.Count)];
            words.RemoveRange(at, Math.Min(random.Next(4), words.Count - at));
            if (random.Next(4) > 0)
                words.Insert(at, other);
        }
        return Encoding.UTF8.GetBytes(string.Join(' ', words));
    }

    private static byte[] DamageBytes(byte[] seed, Random random)
    {
        byte[] bytes = seed[..(random.Next(4) == 0 ? random.Next(1, seed.Length) : seed.Length)];
        for (int change = random.Next(1, 4); change > 0; change--)
            bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
        return bytes;
    }
}
