using Sunlit.Cli.Flags;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Merging;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Commands;

internal sealed class MergeCommand(Session session)
    : Verb("merge", "-o WHOLE PARTS...", "Joins the parts that --region rendered.", session)
{
    private readonly OutputRequest _output = new();

    protected override IEnumerable<FlagGroup> DeclareFlags() => [OutputFlags.For(_output, Session.Log)];

    protected override ExitStatus Run(string[] operands)
    {
        if (!_output.IsNamed)
            throw new UsageException("-o must name the whole picture");
        if (operands.Length == 0)
            throw new UsageException("no part is named");
        _output.Check();
        foreach (string path in _output.Paths)
            OutputRequest.Protect(operands, path);
        foreach (string path in _output.Paths)
        {
            ExrMerger.Merge(operands, path, _output.Options);
            Session.Log.Information($"Wrote {path}");
        }
        return ExitStatus.Success;
    }
}
