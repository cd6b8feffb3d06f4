using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>Bicubic Bézier patches, which are drawn as their tessellation.</summary>
public abstract record PatchShape : Shape
{
    private protected PatchShape()
    {
    }

    public int Subdivisions { get; init; } = 8;
    public bool Smooth { get; init; } = true;
    public bool Quads { get; init; }

    public abstract int PatchCount { get; }

    /// <summary>Sixteen for each patch; point 4i + j has the weight Bⱼ(u)·Bᵢ(v).</summary>
    public abstract ImmutableArray<Vec3> ControlPoints();

    public override PatchShape Bind(Parameters parameters) => BindTessellation(parameters);

    private protected PatchShape BindTessellation(Parameters parameters)
    {
        PatchShape shape = this with
        {
            Subdivisions = parameters.Whole("subdivs", Subdivisions, "Cells along each side of a patch.", new(1, Limits.Subdivisions)),
            Smooth = parameters.Flag("smooth", Smooth, "False gives facets."),
            Quads = parameters.Flag("quads", Quads, "Bilinear quads in place of triangles."),
        };
        long triangles = 2L * shape.Subdivisions * shape.Subdivisions * PatchCount;
        if (triangles > Limits.Elements)
            parameters.Refuse("subdivs", $"subdivs {shape.Subdivisions} gives {triangles:N0} triangles; the limit is {Limits.Elements:N0}");
        return shape;
    }
}

/// <summary>Martin Newell's teapot, 120 units tall with z up.</summary>
public sealed record Teapot : PatchShape
{
    public override int PatchCount => 32;

    public override ImmutableArray<Vec3> ControlPoints() => PatchData.Read("teapot");
}

/// <summary>Ed Catmull's elephant, about 21 units tall with z up.</summary>
public sealed record Gumbo : PatchShape
{
    public override int PatchCount => 128;

    public override ImmutableArray<Vec3> ControlPoints() => PatchData.Read("gumbo");
}
