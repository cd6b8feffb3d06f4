using System.CommandLine;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;

namespace Sunlit.Cli.Farm;

/// <summary>A render's command line, parsed but not run, from which those of its tasks are made.</summary>
internal sealed class RenderArguments
{
    private readonly Flag[] _given;

    /// <exception cref="UsageException">A render would refuse it, or it is not a render.</exception>
    public RenderArguments(string[] words, Func<(Verb, Job)> newRender)
    {
        NewRender = newRender;
        (Verb command, Job job) = newRender();
        Job = job;
        ParseResult result = StrictParser.Parse(command, command.WithFlags(), words);
        if (result.Action is Verb.Show)
            throw new UsageException("what follows -- must be a render");
        string[] operands = command.Apply(result);
        _given = [.. command.Groups.SelectMany(group => group.Flags).Where(flag => flag.Given is not null)];
        if (!Job.MakesShots)
            throw new UsageException("only pictures and animations can be shared out, and what follows -- asks for something else");
        if (operands.Length != 1)
            throw new UsageException($"what follows -- must name one scene, but it names {(operands.Length == 0 ? "none" : "several")}");
        if (Job.Output.Paths.FirstOrDefault(path => !Shot.IsFile(path)) is { } stream)
            throw new UsageException($"'{stream}' is not a file, so it cannot be written from another machine");
        Scene = operands[0];
        Job.NameOutputsAfter(Scene);
    }

    public Job Job { get; }

    public Func<(Verb, Job)> NewRender { get; }

    public string Scene { get; }

    public bool IsAnimation => Job.Input.Frames.Range is not null;

    public List<int> Frames() => IsAnimation ? Job.Input.Frames.Chosen() : [Job.Input.Options.Frame];

    public Shot ShotOf(int frame, FileHashes hashes) => new(Job, Scene, frame, hashes);

    public bool Has(string name) => Array.Exists(_given, flag => flag.Name == name);

    /// <summary>The flags with their values, without the scene.</summary>
    public List<string> FlagsExcept(params string[] names)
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
