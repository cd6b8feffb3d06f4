namespace Sunlit.Scenes.Meshes;

/// <summary>Strands of one length, root first, with a width at each point.</summary>
internal sealed record HairGroup(string Name, int Segments, Vec3[] Points, float[] Widths);
