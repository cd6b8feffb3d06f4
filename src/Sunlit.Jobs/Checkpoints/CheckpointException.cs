namespace Sunlit.Jobs.Checkpoints;

/// <summary>A checkpoint cannot be used. The message says why, as a clause: "it is damaged".</summary>
internal sealed class CheckpointException(string reason) : Exception(reason);
