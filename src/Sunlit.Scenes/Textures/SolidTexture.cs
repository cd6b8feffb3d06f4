using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>A colour from the gradient of Perlin noise at the object-space point: veins in a fill, or else a colour map.</summary>
public sealed record SolidTexture : Texture
{
    public Rgb Fill { get; init; } = Rgb.White;
    public Rgb Veins { get; init; } = Rgb.Black;

    /// <summary>With rising positions. If it is empty, <see cref="Fill"/> and <see cref="Veins"/> are used.</summary>
    public ImmutableArray<ColorStop> Map { get; init; } = [];

    public int Function { get; init; }
    public float Size { get; init; } = 1f;
    public float Scale { get; init; } = 50f;

    public override SolidTexture Bind(Parameters parameters) => this with
    {
        Fill = parameters.Color("fill", Fill, "The colour between the veins."),
        Veins = parameters.Color("veins", Veins, "The colour of the veins."),
        Map = BindMap(parameters),
        Function = parameters.Whole("function", Function, "0 is bumps, 1 is marble and 2 is turbulence."),
        Size = parameters.Number("size", Size, "Multiplies the point: more is finer."),
        Scale = parameters.Number("scale", Scale, "Multiplies the gradient: more gives more contrast."),
    };

    private ImmutableArray<ColorStop> BindMap(Parameters parameters)
    {
        ImmutableArray<float> channels = parameters.Numbers("colormap", [], "A colour map, three numbers an entry.", key: "");
        ImmutableArray<float> positions = parameters.Numbers("cmapvalues", [], "Each entry's position, rising from 0 to 1.", key: "");
        if (channels.Length != 3 * positions.Length)
            parameters.Refuse("colormap", "colormap needs three numbers for each of cmapvalues");
        if (positions.IsEmpty || channels.Length != 3 * positions.Length)
            return Map;
        var stops = new ColorStop[positions.Length];
        for (int i = 0; i < stops.Length; i++)
            stops[i] = new ColorStop(new Rgb(channels[3 * i], channels[3 * i + 1], channels[3 * i + 2]), positions[i]);
        return [.. stops.OrderBy(stop => stop.Position)];
    }
}

/// <summary>An entry of a colour map, at a position from 0 to 1.</summary>
public readonly record struct ColorStop(Rgb Color, float Position);
