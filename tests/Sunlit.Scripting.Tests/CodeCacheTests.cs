using Sunlit.Scripting.Compiling;

namespace Sunlit.Scripting.Tests;

internal sealed class CodeCacheTests : ScriptingTest
{
    private byte _compilations;

    [SetUp]
    public void Reset() => _compilations = 0;

    [Test]
    public void ASourceIsCompiledOnceForAllRuns() =>
        Assert.That(new[] { Run("a"), Run("b"), Run("a"), Run("b") }, Is.EqualTo(new[] { 1, 2, 1, 2 }));

    [TestCase(0)]
    [TestCase(41)]
    public void ADamagedFileIsCompiledAgain(int length)
    {
        Run("a");
        string path = Directory.GetFiles(Folder.PathTo("cache")).Single();
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..length]);
        Assert.That(new[] { Run("a"), Run("a") }, Is.EqualTo(new[] { 2, 2 }));
    }

    [Test]
    public void AFolderThatCannotBeMadeCostsOnlyTime()
    {
        Folder.Write("cache", "a file is in the way");
        Assert.That(new[] { Run("a"), Run("a") }, Is.EqualTo(new[] { 1, 2 }));
    }

    /// <summary>Gives the number of the compilation that a new process would use.</summary>
    private int Run(string source) =>
        new CodeCache(Folder.PathTo("cache")).Get(source, () => new CompiledCode([++_compilations], [7])).Image.Single();
}
