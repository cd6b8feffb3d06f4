using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;

namespace Sunlit.Jobs.Farm;

/// <summary>A render's command line, parsed but not run, from which those of its tasks are made.</summary>
internal abstract class FarmedRender
{
    public abstract PictureJob Job { get; }

    public abstract string Scene { get; }

    /// <summary>The words that start this very build, which the nodes must see under the same path.</summary>
    public abstract string[] Program { get; }

    public bool IsAnimation => Job.Input.Frames.Range is not null;

    public List<int> Frames() => IsAnimation ? Job.Input.Frames.Chosen() : [Job.Input.Options.Frame];

    public Shot ShotOf(int frame, FileHashes hashes) => new(Job, Scene, frame, hashes);

    public abstract bool Has(string flag);

    /// <summary>The flags with their values, without the scene.</summary>
    public abstract List<string> FlagsExcept(params string[] names);

    public abstract FarmedRender Parse(string[] words);
}
