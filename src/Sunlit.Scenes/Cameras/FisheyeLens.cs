namespace Sunlit.Scenes.Cameras;

/// <summary>The hemisphere ahead, in a circle.</summary>
public sealed record FisheyeLens : Lens;
