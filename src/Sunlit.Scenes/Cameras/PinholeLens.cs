namespace Sunlit.Scenes.Cameras;

/// <summary>Perspective, with everything in focus.</summary>
public sealed record PinholeLens : FramedLens;
