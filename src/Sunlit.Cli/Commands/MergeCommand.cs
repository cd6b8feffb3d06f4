using Sunlit.Cli.Flags;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Merging;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit merge -o WHOLE PARTS…</c></summary>
internal sealed class MergeCommand(Session session) : Verb
{
    private readonly OutputRequest _output = new();

    public override string Operands => "-o WHOLE PARTS...";

    public override FlagGroup[] DeclareFlags() => [OutputFlags.For(_output, session.Log)];

    public override ExitStatus Run(string[] operands)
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
            session.Log.Information($"Wrote {path}");
        }
        return ExitStatus.Success;
    }
}
