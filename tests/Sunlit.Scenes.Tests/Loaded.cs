using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests;

/// <summary>Loads scenes from text, for tests.</summary>
internal static class Loaded
{
    public static readonly LoadOptions NoCamera = new() { RequireCamera = false };

    public static LoadResult From(string text, string name = "scene.sc", LoadOptions? options = null)
    {
        using var folder = new ScratchFolder();
        return SceneLoader.Load(folder.Write(name, text), options ?? NoCamera);
    }

    /// <summary>The scene of a text that must load without a word.</summary>
    public static Scene Clean(string text, string name = "scene.sc", LoadOptions? options = null) => From(text, name, options).Clean();

    public static Scene Clean(this LoadResult result)
    {
        Assert.That(result.Diagnostics, Is.Empty);
        return result.Scene!;
    }

    public static Shape Shape(string keys) => Clean($"object {{ {keys} }}").Instances.Single().Shape;

    public static Shader Shader(string keys) =>
        Clean($"shader {{ name s {keys} }} object {{ shader s type sphere }}").Instances.Single().Shaders.Single()!.Bare();

    public static Light Light(string keys) => Clean($"light {{ {keys} }}").Lights.Single().Bare();

    /// <summary>Without its name and place, to compare with a record built in code.</summary>
    public static T Bare<T>(this T element)
        where T : SceneElement => (T)((SceneElement)element with { Name = "", Location = default });

    public static IEnumerable<string> ConformanceScenes() =>
        File.ReadLines(Repository.PathTo("tests", "Conformance", "cases.tsv"))
            .SelectMany(line => line.Split('\t', ' '))
            .Where(word => Path.GetExtension(word) is ".sc" or ".sca" or ".scb" or ".gz")
            .Where(word => !word.Contains("code/", StringComparison.Ordinal))
            .Where(word => File.Exists(Repository.PathTo("tests", "Conformance", word)))
            .Distinct();
}
