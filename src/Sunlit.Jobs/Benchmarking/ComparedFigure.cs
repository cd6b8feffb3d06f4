namespace Sunlit.Jobs.Benchmarking;

/// <summary>One time or count, then and now.</summary>
internal sealed record ComparedFigure(string Scene, string Measure, bool IsTime, double Before, double Now, Verdict Verdict)
{
    /// <summary>Infinite where there was nothing before.</summary>
    public double Percent => Now == Before ? 0 : 100 * (Now - Before) / Before;
}
