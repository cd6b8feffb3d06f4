using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>One batch against a run of Sunflow for each frame.</summary>
internal sealed class AnimationRow : IRow
{
    public string Name => "animation";

    public void Measure(Workbench bench, ResultTable table)
    {
        int frames = bench.Sizes.Frames;
        int[] numbers = [.. Enumerable.Range(1, frames)];
        string[] ourPictures = [.. numbers.Select(frame => bench.NewFile($"shot.{frame:0000}.sunlit.hdr"))];
        string[] theirPictures = [.. numbers.Select(frame => bench.NewFile($"shot.{frame:0000}.sunflow.hdr"))];
        double theirs = numbers.Sum(frame => bench.Sunflow.Render(theirPictures[frame - 1], bench.Scenes.Shot(frame, frames)));
        double ours = bench.Sunlit.MedianSeconds("-anim", "1", $"{frames}", "-o", "shot.#.sunlit.hdr", "shot.#.sc");

        Duel[] duels = [.. ourPictures.Zip(theirPictures, (our, their) => Duel.Judge(ours, theirs, our, their))];
        Duel duel = Array.Find(duels, each => each.Fault is not null) ?? duels[0];
        string measure = $"a batch of {frames} frames, speed against {frames} runs of Sunflow";
        table.Add(measure, new Target(Target.Times), duel.Speed, duel.Times, duel.Fault);
    }
}
