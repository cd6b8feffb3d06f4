using System.CommandLine;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Farm;

namespace Sunlit.Cli.Jobs;

internal sealed class RenderArguments : FarmedRender
{
    private readonly Flag[] _given;
    private readonly Func<(Verb, Job)> _newRender;

    /// <exception cref="UsageException">A render would refuse it, or it is not a render.</exception>
    public RenderArguments(string[] words, Func<(Verb, Job)> newRender)
    {
        _newRender = newRender;
        (Verb command, Job job) = newRender();
        Job = job;
        ParseResult result = StrictParser.Parse(command, command.WithFlags(), words);
        if (result.Action is Verb.Show)
            throw new UsageException("what follows -- must be a render");
        string[] operands = command.Apply(result);
        _given = [.. command.Groups.SelectMany(group => group.Flags).Where(flag => flag.Given is not null)];
        if (!Job.MakesShots && Job.Bake?.Atlas is null)
            throw new UsageException(
                "only pictures, animations and atlases can be shared out, and what follows -- asks for something else");
        if (operands.Length != 1)
            throw new UsageException($"what follows -- must name one scene, but it names {(operands.Length == 0 ? "none" : "several")}");
        if (Job.Output.Paths.FirstOrDefault(path => !Shot.IsFile(path)) is { } stream)
            throw new UsageException($"'{stream}' is not a file, so it cannot be written from another machine");
        Scene = operands[0];
        Job.NameOutputsAfter(Scene);
    }

    public override Job Job { get; }

    public override string Scene { get; }

    public override string[] Program => Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
    {
        "sunlit" => [Environment.ProcessPath!],
        var host => [host == "dotnet" ? Environment.ProcessPath! : "dotnet", typeof(Job).Assembly.Location],
    };

    public override ISeries? OpenPages() => Has("--bake-pages")
        ? throw new UsageException("the pages are for sunlit farm to choose")
        : Job.OpenSeries?.Invoke(Scene);

    public override FarmedRender Parse(string[] words) => new RenderArguments(words, _newRender);

    public override bool Has(string flag) => Array.Exists(_given, given => given.Name == flag);

    public override List<string> FlagsExcept(params string[] names)
    {
        var words = new List<string>();
        foreach (Flag flag in _given.Where(flag => !names.Contains(flag.Name)))
        {
            string[] values = flag.Given!;
            words.AddRange(flag.Form.Repeats ? values.SelectMany(value => new[] { flag.Name, value }) : values.Prepend(flag.Name));
        }
        return words;
    }
}
