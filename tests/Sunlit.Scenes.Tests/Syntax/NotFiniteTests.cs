using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Tests.Syntax;

/// <summary>Numbers are finite, except where Sunflow makes a good picture of those that are not.</summary>
internal sealed class NotFiniteTests
{
    private const string Point = "p points point[] vertex 1 0 0 0 p triangles int[] 3 0 0 0";

    [TestCase("a.sc", "object { type generic-mesh points 1 0 0 0 triangles 1 0 0 0 normals vertex NaN 1 -nan uvs vertex 2 Infinity }")]
    [TestCase("a.sc", "object { type generic-mesh normals vertex -1.#IND00 1 1.#QNAN uvs vertex 2 inf points 1 0 0 0 triangles 1 0 0 0 }")]
    [TestCase("a.sc", "object { type mesh 1 1 v 0 0 0 NaN 1 NaN 2 NaN t 0 0 0 }")]
    [TestCase("a.sca", $"{Point} p normals vector[] vertex 1 NaN 1 NaN p uvs texcoord[] vertex 1 2 NaN g m triangle_mesh i i m")]
    public void InANormalOrAUvItIsZero_WithAWarning(string name, string text)
    {
        LoadResult result = Loaded.From(text, name);
        var mesh = (TriangleMesh)result.Scene!.Instances.Single().Shape;
        Assert.That((mesh.Normals.Values.Single(), mesh.Uvs.Values.Single()), Is.EqualTo((Vec3.UnitY, new Vec2(2, 0))));
        Assert.That(result.Diagnostics.Select(found => found.Message), Is.Not.Empty.And.All.Contain("taken as 0"));
    }

    [TestCase("a.sc", "gi { type ambocc maxdist Infinity }")]
    [TestCase("a.sca", "p gi.engine string ambocc p gi.ambocc.maxdist float Infinity options ::options")]
    public void AnInfiniteReachIsNoLimit(string name, string text) =>
        Assert.That(((AmbientOcclusionGi)Loaded.Clean(text, name).Options.Gi!).MaxDistance, Is.Zero);

    [TestCase("a.sc", "object { type mesh 1 1 v 0 0 NaN 0 1 0 0 0 t 0 0 0 }")]
    [TestCase("a.sc", "object { type particles points 1 0 NaN 0 }")]
    [TestCase("a.sc", "object { type sphere r Infinity }")]
    [TestCase("a.sc", "gi { type ambocc maxdist NaN }")]
    [TestCase("a.sca", "p fov float Infinity camera c pinhole")]
    public void ElsewhereItIsRefused(string name, string text)
    {
        LoadResult result = Loaded.From(text, name);
        Assert.That((result.Scene, result.Diagnostics.Single().Message.Contains("finite")), Is.EqualTo(((Scene?)null, true)));
    }
}
