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
        const string about = "Renders these frames. # in -o and in the scene's name is the frame; -o NAME.gif is one film.";
        Flag[] ofRange =
        [
            new("--step", "N", "Renders every Nth frame.", values => frames.Step = values.Whole(0, 1)),
            new("--only", "FIRST LAST", "Renders just these of -anim's frames, each as it is in the whole.",
                values => frames.Only = ReadRange(values)),
            new("--turntable", "Takes the camera once round its target, over -anim's frames.", () => frames.Turns = true),
        ];
        var animate = new Flag("-anim", "FIRST LAST", about, values => Animate(job, values)) { Decides = Job.WhatToDo };
        var rate = new Flag("--fps", "N", "Frames a second, 24 by default: a frame shows the scene's keys at the time frame / N.",
            values => frames.FramesPerSecond = values.Number(0, 0.001f, 1_000_000));
        return new FlagGroup("Animation", [animate, .. ofRange, rate]) { Then = () => Check(frames, ofRange, rate) };
    }

    private static FrameRange ReadRange(FlagValues values)
    {
        int first = values.Whole(0);
        return new FrameRange(first, values.Whole(1, first));
    }

    private static void Animate(Job job, FlagValues values)
    {
        FrameRange range = ReadRange(values);
        if (range.Count > FrameRange.MostFrames)
            throw values.Wrong($"{Wording.Count(range.Count, "frame")} are more than the limit of {Wording.Whole(FrameRange.MostFrames)}");
        job.Input.Frames.Range = range;
        job.Action = Job.RenderFrames;
    }

    private static void Check(FrameRequest frames, Flag[] ofRange, Flag rate)
    {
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
