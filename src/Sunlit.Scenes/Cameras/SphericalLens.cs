namespace Sunlit.Scenes.Cameras;

/// <summary>Every direction, by longitude and latitude.</summary>
public sealed record SphericalLens : Lens;
