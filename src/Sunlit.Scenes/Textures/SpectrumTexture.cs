using System.Collections.Immutable;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>
/// A table that a scene file gives a name. Whatever names it gets its colour and its spectrum, so it is never in a scene.
/// </summary>
internal sealed record SpectrumTexture : Texture
{
    public ImmutableArray<float> Wavelengths { get; init; } = [];
    public ImmutableArray<float> Values { get; init; } = [];

    public SpectralCurve ToCurve() => new([.. Wavelengths.Select(at => (double)at)], [.. Values.Select(value => (double)value)]);

    public override SpectrumTexture Bind(Parameters parameters)
    {
        SpectrumTexture table = this with
        {
            Wavelengths = parameters.Numbers("wavelengths", Wavelengths, "In nanometres, rising; they need not be evenly spaced."),
            Values = parameters.Numbers("values", Values, "One for each: a share of light from 0 to 1, or watts for each nanometre."),
        };
        if (table.Wavelengths.IsEmpty || table.Values.Length != table.Wavelengths.Length)
            parameters.Refuse("values", $"there are {table.Wavelengths.Length} wavelengths and {table.Values.Length} values");
        if (table.Wavelengths.Zip(table.Wavelengths.Skip(1)).Any(pair => pair.First > pair.Second))
            parameters.Refuse("wavelengths", "the wavelengths must rise");
        if (table.Wavelengths is [.., < 100f])
            parameters.Refuse("wavelengths", "the wavelengths must be in nanometres");
        if (table.Values.Any(value => value < 0f))
            parameters.Refuse("values", "a spectrum cannot be negative");
        return table;
    }
}
