using System.Runtime.InteropServices;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>Gathers the sRGB colours of a file's points or faces, of which some may have none.</summary>
internal sealed class VertexColors
{
    private static readonly VertexColor Missing = new(MeshMaterial.PlainColor, 0f);

    private readonly List<VertexColor> _colors = [];
    private float _greatest;

    /// <param name="color">From 0 to 1, or from 0 to 255 if any of the file's is well over 1.</param>
    public void Set(int place, Rgb color)
    {
        while (_colors.Count <= place)
            _colors.Add(Missing);
        _colors[place] = new VertexColor(color, 1f);
        _greatest = color.Largest > _greatest ? color.Largest : _greatest;
    }

    /// <summary>So many linear colours, or null if none was set.</summary>
    public VertexColor[]? Finish(int count)
    {
        if (_colors.Count == 0)
            return null;
        float white = _greatest > 2f ? 255f : 1f;
        ReadOnlySpan<VertexColor> given = CollectionsMarshal.AsSpan(_colors);
        var colors = new VertexColor[count];
        for (int place = 0; place < count; place++)
        {
            Rgb color = place < given.Length && given[place].Alpha > 0f ? ToLinear(given[place].Color / white) : Missing.Color;
            colors[place] = new VertexColor(color, 1f);
        }
        return colors;
    }

    private static Rgb ToLinear(Rgb color) => new(ToLinear(color.R), ToLinear(color.G), ToLinear(color.B));

    private static float ToLinear(float level) =>
        level >= 1f ? 1f : level > 0.04045f ? MathF.Pow((level + 0.055f) / 1.055f, 2.4f) : level > 0f ? level / 12.92f : 0f;
}
