using System.Text.RegularExpressions;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests;

/// <summary>Runs the command line within the test's process, in a scratch folder that holds <c>ball.sc</c>.</summary>
internal abstract class CommandLineTest
{
    /// <summary>A red ball on a floor, under a round lamp whose soft shadow has noise.</summary>
    protected const string Ball = """
        image { resolution 48 36 aa 0 1 }
        camera { type pinhole eye 0 -6 2.5 target 0 0 1 up 0 0 1 fov 50 aspect 1.333333 }
        light { type spherical color 1 1 1 radiance 30 center 3 -4 6 radius 1 samples 4 }
        shader { name red type diffuse diff 0.8 0.1 0.1 }
        shader { name grey type diffuse diff 0.5 0.5 0.5 }
        object { shader red type sphere name ball c 0 0 1 r 1 }
        object { shader grey type generic-mesh name floor
            points 4 -3 -3 0 3 -3 0 3 3 0 -3 3 0 triangles 2 0 1 2 0 2 3 normals none uvs none }

        """;

    private ScratchFolder? _folder;

    protected ScratchFolder Folder => _folder!;

    [SetUp]
    public void MakeFolder()
    {
        _folder = new ScratchFolder();
        _folder.Write("ball.sc", Ball);
    }

    [TearDown]
    public void RemoveFolder() => _folder?.Dispose();

    /// <summary>Splits at spaces, except between double quotes. <c>~/</c> stands for the scratch folder.</summary>
    protected string[] Words(string line) =>
    [
        .. Regex.Matches(line, "\"[^\"]*\"|\\S+")
            .Select(word => word.Value.Trim('"').Replace("~/", Folder.Root + Path.DirectorySeparatorChar)),
    ];

    protected Outcome Run(string line)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var interruption = new Interruption();
        ExitStatus status = Application.Run(Words(line), new Session(new Terminal(output, error), interruption));
        return new Outcome((int)status, output.ToString(), error.ToString());
    }

    /// <summary>Runs the real program, with the scratch folder as its working folder.</summary>
    protected Outcome RunProcess(string line, params (string Name, string Value)[] environment)
    {
        using var process = new SunlitProcess(Folder.Root, Words(line), environment);
        return process.Wait();
    }

    protected Picture Render(string flags, string scene = "~/ball.sc")
    {
        Run($"{flags} --bit-depth 32 -o ~/rendered.exr {scene}").Expect(0);
        return Load("rendered.exr");
    }

    protected Picture Load(string name) => Picture.Load(Folder.PathTo(name));

    protected byte[] Bytes(string name) => File.ReadAllBytes(Folder.PathTo(name));

    protected string[] Files() => [.. Directory.GetFiles(Folder.Root).Select(path => Path.GetFileName(path)).Order()];
}
