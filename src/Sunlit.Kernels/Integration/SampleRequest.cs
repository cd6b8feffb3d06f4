namespace Sunlit.Kernels.Integration;

/// <summary>One sample of the picture, at a raster position whose y runs upwards.</summary>
/// <param name="Seed">The same for all samples of a pixel.</param>
/// <param name="Index">Which of them this is.</param>
/// <param name="Share">The fraction of the scene's sample counts that it should take.</param>
internal readonly record struct SampleRequest(float X, float Y, uint Seed, uint Index, float Share);
