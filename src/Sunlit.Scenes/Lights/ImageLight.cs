using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Lights;

/// <summary>A latitude-longitude image as the sky. With no image it is black.</summary>
public sealed record ImageLight : Light
{
    private readonly int? _lowSamples;

    public ImageTexture? Image { get; init; }
    public Vec3 Center { get; init; } = new(0f, 0f, -1f);
    public Vec3 Up { get; init; } = Vec3.UnitY;
    public bool Locked { get; init; }
    public int Samples { get; init; } = 64;

    /// <summary>Follows <see cref="Samples"/> until it is set.</summary>
    public int LowSamples
    {
        get => _lowSamples ?? Samples;
        init => _lowSamples = value;
    }

    public override ImageLight Bind(Parameters parameters)
    {
        ImageLight light = this with
        {
            Image = ImageTexture.Declare(parameters, "texture", Image, "The image file.", "image"),
            Center = parameters.Vector("center", Center, "The direction of the image's middle."),
            Up = parameters.Vector("up", Up, "The direction of its top."),
            Locked = parameters.Flag("fixed", Locked, "Uses the same directions everywhere: bands in place of noise.", "lock"),
            Samples = parameters.Whole("samples", Samples, "Shadow rays; 1 if left out in .sc.", ValueRange.Samples),
        };
        const string description = "Shadow rays after a diffuse bounce; as many as samples if left out.";
        return light with { LowSamples = parameters.Whole("lowsamples", light.LowSamples, description, ValueRange.Samples) };
    }
}
