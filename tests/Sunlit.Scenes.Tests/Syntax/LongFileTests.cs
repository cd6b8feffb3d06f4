using System.IO.Compression;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Statements;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Syntax;

/// <summary>A long file's instances are bound on another thread. Nothing may show that.</summary>
internal sealed class LongFileTests
{
    private const int Count = 9_000;
    private const string Head = "shader { name early type diffuse } object { noinstance type sphere name ball }\n";

    [Test]
    public void InstancesKeepTheirOrderPlacesAndWhatWasDeclaredBeforeThem()
    {
        using var folder = new ScratchFolder();
        folder.Write("late.sc", "shader { name late type mirror }");
        string text = Head + Lines(index => (index == 5_000 ? "include late.sc " : "") + Block(index, index < 5_000 ? "early" : "late"));
        LoadResult result = SceneLoader.Load(folder.Write("a.sc", text), Loaded.NoCamera);
        Assert.That(result.Diagnostics, Is.Empty);
        Assert.That(
            result.Scene!.Instances.Select(one => $"{one.Name} {one.Location.Line} {one.Motion.First.Origin.X} {one.Shaders[0]!.Name}"),
            Is.EqualTo(Enumerable.Range(0, Count).Select(at => $"copy{at} {at + 2} {at} {(at < 5_000 ? "early" : "late")}")));
    }

    [Test]
    public void TheGrammarsAndTheBindersMessagesComeInTheFilesOrder()
    {
        using var folder = new ScratchFolder();
        string text = Head + Lines(index => (index % 2_900, index % 2_900 - 2_890) switch
        {
            (_, 0) => Block(0),
            (_, 1) => Block(index).Replace("translate", "scaleu 2 2 translate"),
            (_, 2) => Block(index, $"absent{index}"),
            _ => Block(index),
        });
        LoadResult result = SceneLoader.Load(folder.Write("a.sc", text), Loaded.NoCamera);
        int[] lines = [2_892, 2_893, 2_894, 5_792, 5_793, 5_794, 8_692, 8_693, 8_694];
        Assert.That(result.Diagnostics.Select(message => message.Location.Line), Is.EqualTo(lines));
    }

    [Test]
    public void ReadingStopsAtTheSameErrorAsInAShortFile()
    {
        using var folder = new ScratchFolder();
        string text = Head + Lines(index => index < 5_000 ? Block(index) : Block(index).Replace("ball", $"absent{index}"));
        Diagnostic[] messages = [.. SceneLoader.Load(folder.Write("a.sc", text), Loaded.NoCamera).Diagnostics];
        Assert.That((messages.Length, messages[^2].Location.Line), Is.EqualTo((Limits.Diagnostics + 1, 5_001 + Limits.Diagnostics)));
    }

    [Test]
    public void AnyOfManyInstancesCanBeChangedRemovedAndDeclaredAgain()
    {
        using var folder = new ScratchFolder();
        folder.Write("many.sc", Head + Lines(index => Block(index)));
        string changes = """
            include many.sc
            param transform matrix { translate -1 0 0 } instance copy8000 incremental
            remove copy7 remove copy8 instance copy7 ball
            instance copy9 ball
            """;
        LoadResult result = SceneLoader.Load(folder.Write("a.sca", changes), Loaded.NoCamera);
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("'copy9' is already taken").And.Contain("many.sc:11"));
        Dictionary<string, float> places = result.Scene!.Instances.ToDictionary(each => each.Name, each => each.Motion.First.Origin.X);
        Assert.That((places.Count, places["copy8000"], places["copy7"], places["copy9"]), Is.EqualTo((Count - 1, -1f, 0f, 9f)));
    }

    [Test]
    public void DamageFarIntoAPackedFileIsAnError()
    {
        using var folder = new ScratchFolder();
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Fastest))
            packer.Write(Encoding.ASCII.GetBytes(Head + Lines(index => Block(index))));
        byte[] packed = bytes.ToArray();
        packed[^6] ^= 1;
        LoadResult result = SceneLoader.Load(folder.Write("a.sc.gz", packed), Loaded.NoCamera);
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("damaged"));
    }

    [Test]
    public void WhatTheOtherThreadThrowsReachesTheCaller()
    {
        using var relay = new InstanceRelay(new FullSink());
        void Send()
        {
            for (int index = 0; index < Count; index++)
                relay.Run(new Statement(StatementKind.Instance, "", Location: new("a.sc", index)));
            relay.CatchUp();
        }

        Assert.That(Send, Throws.TypeOf<InsufficientMemoryException>());
    }

    [Test]
    public void NamesOfAnyLengthAndEndAreReadWhole([Values(" ", "}", "\r\n", "\u00a0")] string end)
    {
        string[] names = [.. Enumerable.Range(1, 20).SelectMany(length => "b!#|\u00e9".Select(last => new string('a', length) + last))];
        string text = string.Concat(names.Select(name => $"instance {{ geometry ball name {name}{end}{(end == "}" ? "" : "}")}\n"));
        Assert.That(Loaded.Clean(Head + text).Instances.Select(instance => instance.Name), Is.EqualTo(names));
    }

    private static string Lines(Func<int, string> line) => string.Join('\n', Enumerable.Range(0, Count).Select(line));

    private static string Block(int index, string shader = "early") =>
        $"instance {{ name copy{index} geometry ball transform {{ translate {index} 0 0 }} shader {shader} }}";

    private sealed class FullSink : IStatementSink
    {
        public bool IsStopped => false;

        public void Set(in Parameter parameter) => Assert.Fail();

        public void Report(Diagnostic diagnostic) => Assert.Fail();

        public void Run(in Statement statement)
        {
            if (statement.Location.Line == 5_000)
                throw new InsufficientMemoryException();
        }
    }
}
