namespace Sunlit.Architecture.Tests;

/// <summary>The layers that docs/architecture.md describes.</summary>
internal sealed class LayerTests
{
    private static readonly string[] Core = ["Kernels", "Scenes", "Imaging", "Rendering"];

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Kernels"] = [],
        ["Imaging"] = [],
        ["Scenes"] = ["Kernels"],
        ["Kernels.Wide"] = ["Kernels"],
        ["Rendering"] = ["Kernels", "Kernels.Wide", "Scenes", "Imaging"],
        ["Lighting"] = Core,
        ["Jobs"] = Core,
        ["Gpu"] = Core,
        ["Java"] = Core,
        ["Scripting"] = [.. Core, "Java"],
        ["Cli"] = [.. Core, "Lighting", "Jobs", "Gpu", "Java", "Scripting"],
    };

    private static string[] Projects => Project.Names;

    [TestCaseSource(nameof(Projects))]
    public void AProjectUsesOnlyThoseBelowIt(string name) => Assert.That(Project.Named(name).References, Is.SubsetOf(MayUse[name]));

    [TestCaseSource(nameof(Projects))]
    public void InternalsAreOpenOnlyToProjectsThatMayUseThem(string name) =>
        Assert.That(
            Project.Named(name).Friends.Intersect(Projects.Select(Project.AssemblyOf)),
            Is.SubsetOf(Projects.Where(other => MayUse[other].Contains(name)).Select(Project.AssemblyOf)));

    [TestCaseSource(nameof(Projects))]
    public void EveryTypeIsFoundInAFile(string name) => Assert.That(Project.Named(name).Unplaced, Is.Empty);

    [TestCaseSource(nameof(Projects))]
    public void FoldersFormNoCycle(string name)
    {
        // Java's class library has a folder for each of Java's and Sunflow's packages, which do use each other.
        static bool IsLibrary(string file) => file.StartsWith("Library/", StringComparison.Ordinal);
        IEnumerable<Use> uses = Project.Named(name).Uses.Where(use => !(name == "Java" && IsLibrary(use.From) && IsLibrary(use.To)));
        string cycles = string.Join('\n', FolderCycles.In(uses));
        if (cycles.Length > 0)
            Assert.Fail(cycles);
    }

    [Test]
    public void TheEnginesStandOnTheBase_UnderTheCpu_AndNeitherKnowsTheOther()
    {
        static string Layer(string file) => file.Split('/')[0] is var folder and ("Classic" or "Physical" or "Cpu") ? folder : "base";
        ILookup<bool, Use> crossings = Project.Named("Kernels").Uses
            .Where(use => Layer(use.From) != Layer(use.To))
            .ToLookup(use => Layer(use.From) == "Cpu" || Layer(use.To) == "base");
        Assert.That(crossings[false], Is.Empty);
        Assert.That(crossings[true], Is.Not.Empty);
    }

    [Test]
    public void ScenesUsesOnlyTheMathsOfKernels() =>
        Assert.That(Project.Named("Scenes").ForeignNamespaces, Is.EquivalentTo(["Sunlit.Kernels.Maths"]));

    [TestCase("A/a.cs B/b.cs", "B/c.cs A/d.cs", 1)]
    [TestCase("A/X/a.cs A/Y/b.cs", "A/Y/b.cs A/X/a.cs", 1)]
    [TestCase("A/a.cs top.cs", "top.cs A/b.cs", 1)]
    [TestCase("A/a.cs bottom.cs", "top.cs A/b.cs", 0)]
    [TestCase("A/a.cs A/b.cs", "A/b.cs A/a.cs", 0)]
    [TestCase("Shape/a.cs Shapes/b.cs", "Shapes/b.cs C/c.cs", 0)]
    public void CyclesAreFound(string first, string second, int count)
    {
        static Use Parse(string use) => new(use.Split(' ')[0], use.Split(' ')[1]);
        Assert.That(FolderCycles.In([Parse(first), Parse(second)]).Count(), Is.EqualTo(count));
    }
}
