namespace Sunlit.Scenes.Cameras;

/// <summary>Parallel rays from a rectangle of half-width tan(fov/2). A scale in the camera's transform widens it.</summary>
public sealed record IsometricLens : FramedLens;
