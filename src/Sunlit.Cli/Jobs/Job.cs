using System.Diagnostics.CodeAnalysis;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scripting;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Cli.Jobs;

/// <summary>All that the flags have asked of a render. Flag groups fill it in, and then its <see cref="Action"/> is run.</summary>
internal sealed class Job : PictureJob
{
    /// <summary>What a flag that sets <see cref="Action"/> decides, unless it can work together with the others that do.</summary>
    public const string WhatToDo = "what to do";

    private ExitStatus _worstFailure;

    public Job(Session session)
        : base(session.Log)
    {
        Session = session;
        Input.Options = new LoadOptions { CodeHost = CreateCodeHost };
        Input.Plugins.Reader = ReadPlugin;
    }

    public Session Session { get; }

    /// <summary>Only a name, until <see cref="DeviceSetup"/> opens it: a farm's tasks may have devices that this machine has not.</summary>
    public DeviceRequest Device { get; set; }

    /// <summary>Is given the scene's path. By default it renders one picture.</summary>
    public Func<Job, string, ExitStatus> Action { get; set; } = RenderPicture;

    /// <summary>Whether the action is a picture or an animation, which can be resumed and shared out.</summary>
    public bool MakesShots => Action == RenderPicture || Action == RenderFrames;

    /// <summary>False for an action that brings its own scene, and is given an empty path.</summary>
    public bool NeedsScene { get; set; } = true;

    /// <summary>Every flag that the command has, given or not.</summary>
    public List<Flag> Flags { get; } = [];

    /// <summary>Null unless a flag asks for a bake.</summary>
    public BakeOptions? Bake { get; set; }

    /// <summary>Set if the action bakes a series of maps. It is given the scene's path.</summary>
    public Func<string, ISeries>? OpenSeries { get; set; }

    public bool Bakes => !Input.Options.RequireCamera;

    /// <summary>Run when the action has returned.</summary>
    public List<Action> AfterAll { get; } = [];

    public override CancellationToken Cancellation => Session.Interruption.Token;

    public static ExitStatus RenderPicture(Job job, string scene)
    {
        SinglePicture.Render(job, scene);
        return ExitStatus.Success;
    }

    public static ExitStatus RenderFrames(Job job, string scene)
    {
        job.Session.Log.RepeatsDiagnostics = false;
        FrameBatch.Render(job, scene);
        return job._worstFailure;
    }

    /// <summary>In a bake, <c>{name}</c> is left for the instances.</summary>
    public void NameOutputsAfter(string scene) => Output.SceneName = Bakes || !NeedsScene ? null : OutputRequest.NameOf(scene);

    public override IDisposable DeferInterruption() => Session.Interruption.Defer();

    public override IProgressDisplay ShowProgress() => Session.ShowProgress();

    public override void Report(Exception failure) =>
        _worstFailure = (ExitStatus)Math.Max((int)_worstFailure, (int)Failures.Report(failure, Log));

    public override IEnumerable<string> DescribeSettings(FileHashes hashes) => PictureSettings.Describe(this, hashes);

    // Methods that name the scripting assembly load it, so they are kept off the common path.
    [SuppressMessage("Performance", "CA1859", Justification = "The constructor must not name a scripting type.")]
    private static ICodeHost CreateCodeHost() => new CodeHost(CodeCache.OfUser);

    private static void ReadPlugin(SceneRegistry types, string path) => types.AddPlugins(path);
}
