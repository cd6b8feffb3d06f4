using System.Globalization;

namespace Sunlit.Bench.Programs;

/// <summary>A scene for the physical engine, with flags that Cycles' launcher takes too.</summary>
/// <param name="MostShape">How far two renderers' pictures of it may differ.</param>
internal sealed record ModelScene(string Name, string[] Words, double MostShape)
{
    public static IEnumerable<ModelScene> Of(Workbench bench)
    {
        string folder = bench.Models ?? Checkout.PathTo("bench", "cycles", "scenes");
        string Placed(string word) => File.Exists(Path.Combine(folder, word)) ? Path.Combine(folder, word) : word;
        IEnumerable<ModelScene> scenes =
            from line in File.ReadLines(Path.Combine(folder, "scenes.tsv")).Skip(1)
            let fields = line.Split('\t')
            select new ModelScene(
                fields[0], [.. fields[1].Split(' ').Append(fields[0] + ".glb").Select(Placed)],
                double.Parse(fields[2], CultureInfo.InvariantCulture));
        return bench.Sizes == Sizes.Quick ? scenes.Take(1) : scenes;
    }
}
