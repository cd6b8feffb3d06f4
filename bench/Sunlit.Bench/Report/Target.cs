namespace Sunlit.Bench.Report;

/// <summary>A bound on a figure, or only its unit if the figure is just for the record.</summary>
internal readonly record struct Target(string Unit, double? Least = null, double? Most = null)
{
    public const string Times = "×";

    public static Target AtLeast(double limit, string unit = Times) => new(unit, Least: limit);

    public static Target AtMost(double limit, string unit = Times) => new(unit, Most: limit);

    public bool? IsMetBy(double value) => Least is { } least ? value >= least : Most is { } most ? value <= most : null;

    public override string ToString() => Least is { } least ? $"≥ {least}{Unit}" : Most is { } most ? $"≤ {most}{Unit}" : "";
}
