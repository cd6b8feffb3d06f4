namespace Sunlit.Cli.Tests.Batch;

/// <summary>Adds <c>moving.sc</c>, where a ball crosses the floor in one second, and <c>slow.sc</c>, which there is time to stop.</summary>
internal abstract class AnimationTest : CommandLineTest
{
    protected const string Moving = Ball + """
        object { shader grey transform steps 3 times 0 1 { translate -2 -2 1 } { translate 0 -2 2 } { translate 2 -2 1 } type sphere }

        """;

    protected static string Slow { get; } = Moving
        .Replace("resolution 48 36 aa 0 1", "resolution 128 96 aa 1 1 filter mitchell", StringComparison.Ordinal)
        + "bucket 16 hilbert\ngi { type path samples 96 }\n";

    [SetUp]
    public void WriteScenes()
    {
        Folder.Write("moving.sc", Moving);
        Folder.Write("slow.sc", Slow);
    }

    protected string[] Pictures() => [.. Files().Where(name => !name.EndsWith(".sc", StringComparison.Ordinal))];

    protected void AssertSameBytes(string name, string expected) =>
        Assert.That(Bytes(name).AsSpan().SequenceEqual(Bytes(expected)), $"{name} differs from {expected}");

    protected void AssertOtherBytes(string name, string other) =>
        Assert.That(Bytes(name).AsSpan().SequenceEqual(Bytes(other)), Is.False, $"{name} is the same as {other}");
}
