using Sunlit.Jobs.Batches;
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

    /// <summary>Loads the scene and lays its pages out, if the render is of an atlas. They are shared out as frames are.</summary>
    public abstract ISeries? OpenPages();

    public abstract bool Has(string flag);

    /// <summary>The flags with their values, without the scene.</summary>
    public abstract List<string> FlagsExcept(params string[] names);

    public abstract FarmedRender Parse(string[] words);
}
