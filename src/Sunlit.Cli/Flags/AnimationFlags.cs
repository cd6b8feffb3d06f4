using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Flags;

/// <summary>Rendering many frames in one run.</summary>
internal static class AnimationFlags
{
    public static FlagGroup For(Job job)
    {
        FrameRequest frames = job.Input.Frames;
        const string about =
            "Renders these frames. # in -o and in the scene's name is the frame; a .gif, .mp4 or .webm is one film.";
        Value<FrameRange> range = Ascending(Whole("FIRST"), Whole("LAST")).Select(ends => new FrameRange(ends[0], ends[1]));
        Flag[] ofRange =
        [
            new Flag<int>("--step", Whole("N", 1), "Renders every Nth frame.", step => frames.Step = step),
            new Flag<FrameRange>("--only", range, "Renders just these of -anim's frames, each as it is in the whole.",
                only => frames.Only = only),
            new("--turntable", "Takes the camera once round its target, over -anim's frames.", () => frames.Turns = true),
        ];
        var animate = new Flag<FrameRange>("-anim", range.Where(all => all.Count <= FrameRange.MostFrames, TooMany), about,
            all => (frames.Range, job.Action) = (all, Job.RenderFrames))
        { Decides = Job.WhatToDo };
        var rate = new Flag<float>("--fps", Number("N", 0.001f, 1_000_000),
            "Frames a second, 24 by default: a frame shows the scene's keys at the time frame / N.", fps => frames.FramesPerSecond = fps);
        return new FlagGroup("Animation", [animate, .. ofRange, rate]) { Then = () => Check(job, ofRange, rate) };
    }

    private static string TooMany(FrameRange range) =>
        $"{Wording.Count(range.Count, "frame")} are more than the limit of {Wording.Whole(FrameRange.MostFrames)}";

    private static void Check(Job job, Flag[] ofRange, Flag rate)
    {
        FrameRequest frames = job.Input.Frames;
        if (frames.Range is null)
        {
            if (Array.Find(ofRange, flag => flag.Given is not null) is { } stray)
                throw new UsageException($"{stray.Name} needs -anim FIRST LAST");
            if (rate.Given is not null && !frames.NamesOneFrame)
                throw new UsageException($"{rate.Name} needs -anim FIRST LAST or -frame N");
        }
        else if (frames.NamesOneFrame)
        {
            throw new UsageException("-anim and -frame both choose the frames; for one frame of a range, give --only N N");
        }
        else if (frames.Only is not null && frames.Chosen().Count == 0)
        {
            throw new UsageException("--only picks none of the frames that -anim and --step give");
        }
    }
}
