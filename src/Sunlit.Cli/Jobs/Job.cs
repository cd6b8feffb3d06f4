using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Options;

namespace Sunlit.Cli.Jobs;

/// <summary>All that the flags have asked of a render. Flag groups fill it in, and then its <see cref="Action"/> is run.</summary>
internal sealed class Job(Session session)
{
    /// <summary>What a flag that sets <see cref="Action"/> decides, unless it can work together with the others that do.</summary>
    public const string WhatToDo = "what to do";

    public Session Session => session;

    public ILogger Log => session.Log;

    public SceneRequest Input { get; } = new(session.Log);

    public OutputRequest Output { get; } = new();

    public RenderSettings Settings { get; set; } = new() { Logger = session.Log };

    /// <summary>Only a name, until <see cref="DeviceSetup"/> opens it: a farm's tasks may have devices that this machine has not.</summary>
    public DeviceRequest Device { get; set; }

    /// <summary>Is given the scene's path. By default it renders one picture.</summary>
    public Func<Job, string, ExitStatus> Action { get; set; } = SinglePicture.Render;

    /// <summary>Whether the action is a picture or an animation, which can be resumed and shared out.</summary>
    public bool MakesShots => Action == SinglePicture.Render || Action == Batch.FrameBatch.Render;

    /// <summary>False for an action that brings its own scene, and is given an empty path.</summary>
    public bool NeedsScene { get; set; } = true;

    /// <summary>Every flag that the command has, given or not.</summary>
    public List<Flag> Flags { get; } = [];

    /// <summary>Null unless a flag asks for a bake.</summary>
    public BakeOptions? Bake { get; set; }

    public bool Resumes { get; set; }

    public TimeSpan CheckpointInterval { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>Run by <see cref="Render"/> before it renders.</summary>
    public List<Action<Renderer, LoadedScene>> BeforeRender { get; } = [];

    /// <summary>Run by <see cref="Render"/> once the picture is written, with the time that it took.</summary>
    public List<Action<LoadedScene, RenderStatistics, TimeSpan>> AfterRender { get; } = [];

    /// <summary>Run when the action has returned.</summary>
    public List<Action> AfterAll { get; } = [];

    /// <summary>Renders one picture into a sink, which it finishes.</summary>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public RenderStatistics Render(Renderer renderer, LoadedScene loaded, IPictureSink sink, IProgress<RenderProgress>? progress)
    {
        CheckRegion(loaded.Scene.Options);
        foreach (Action<Renderer, LoadedScene> prepare in BeforeRender)
            prepare(renderer, loaded);
        using IDisposable deferral = session.Interruption.Defer();
        long started = Stopwatch.GetTimestamp();
        RenderStatistics statistics = renderer.Render(loaded.Scene, sink, progress, session.Interruption.Token);
        TimeSpan time = Stopwatch.GetElapsedTime(started);
        foreach (Action<LoadedScene, RenderStatistics, TimeSpan> record in AfterRender)
            record(loaded, statistics, time);
        return statistics;
    }

    public void CheckRegion(RenderOptions options)
    {
        if (Settings.Region is { } region && !new PixelRect(0, 0, options.Width, options.Height).Contains(region))
        {
            string size = $"{Wording.Whole(options.Width)} x {Wording.Whole(options.Height)}";
            throw new UsageException($"--region {region} reaches outside the picture, which is {size}");
        }
    }
}
