using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A net of control points, in which neighbouring patches share a row or column.</summary>
public sealed record BezierMesh : PatchShape
{
    public int Columns { get; init; }
    public int Rows { get; init; }
    public bool WrapU { get; init; }
    public bool WrapV { get; init; }

    /// <summary>Row by row, so that u varies fastest.</summary>
    public ImmutableArray<Vec3> Points { get; init; } = [];

    public override int PatchCount => (long)Columns * Rows == Points.Length ? Patches(Columns, WrapU) * Patches(Rows, WrapV) : 0;

    public override ImmutableArray<Vec3> ControlPoints()
    {
        var points = new Vec3[16 * PatchCount];
        int across = Patches(Columns, WrapU);
        for (int i = 0; i < points.Length; i++)
        {
            int patch = i / 16;
            int column = (3 * (patch % across) + i % 4) % Columns;
            int row = (3 * (patch / across) + i / 4 % 4) % Rows;
            points[i] = Points[row * Columns + column];
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(points);
    }

    public override PatchShape Bind(Parameters parameters)
    {
        var side = new ValueRange(0, Limits.Elements);
        BezierMesh mesh = this with
        {
            Columns = parameters.Whole("nu", Columns, "Control points along u.", side, "n"),
            Rows = parameters.Whole("nv", Rows, "Control points along v.", side, "n"),
            WrapU = parameters.Flag("uwrap", WrapU, "Closes the net along u.", "wrap"),
            WrapV = parameters.Flag("vwrap", WrapV, "Closes it along v.", "wrap"),
            Points = parameters.Points("points", Points, "The control points, with u varying fastest. In .sc they have no count."),
        };
        if ((long)mesh.Columns * mesh.Rows != mesh.Points.Length)
            parameters.Refuse("points", $"there are {mesh.Points.Length} points for a net of {mesh.Columns} by {mesh.Rows}");
        else if (mesh.PatchCount == 0)
            parameters.Refuse("nu", $"a net of {mesh.Columns} by {mesh.Rows} points holds no patch");
        return mesh.BindTessellation(parameters);
    }

    private static int Patches(int points, bool wraps) => Math.Max(0, wraps ? points / 3 : 1 + (points - 4) / 3);
}
