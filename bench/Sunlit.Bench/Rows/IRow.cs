using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>One measurement, which adds a line or a few to the table.</summary>
internal interface IRow
{
    /// <summary>The word that asks for it on the command line.</summary>
    string Name { get; }

    void Measure(Workbench bench, ResultTable table);
}
