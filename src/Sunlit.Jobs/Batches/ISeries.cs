using Sunlit.Imaging;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;

namespace Sunlit.Jobs.Batches;

/// <summary>
/// Several pictures of one scene, such as the maps of a bake, each of which can be resumed and farmed. They count from 1.
/// </summary>
internal interface ISeries : IDisposable
{
    LoadedScene Loaded { get; }

    int Count { get; }

    /// <summary>Whether <see cref="Conclude"/> does anything.</summary>
    bool HasConclusion { get; }

    ShotPart PartOf(int number);

    RenderStatistics Draw(int number, RenderJob picture, int bucketSize, IProgress<RenderProgress>? progress);

    /// <summary>Puts in front of an output, and in charge of it, whatever needs the whole picture.</summary>
    IPictureSink Finishing(int number, IPictureSink output);

    void WriteCompanion(int number, Stream stream);

    /// <summary>Makes what needs them all, from their files.</summary>
    void Conclude();
}
