using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Rendering.Classic.Hosting;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class Instance
{
    private readonly ShadingSite _site;
    private readonly int _number;
    private readonly float _time;

    internal Instance(ShadingSite site) => (_site, _number, _time) = (site, site.Point.Hit.Instance, site.Point.Time);

    private Transform ToWorld => _site.Scene.Instances[_number].Motion.At(_time);
    private Transform ToObject => ToWorld.TryInvert(out Transform inverse) ? inverse : Transform.Identity;

    /// <summary>Null for a plane.</summary>
    public BoundingBox? getBounds() =>
        _site.Plugins.BoundsOfInstance(_site.Scene, _number) is { IsEmpty: false } bounds ? new BoundingBox(bounds) : null;

    // 0.07.2 has these here, and not on the state.
    public Point3 transformWorldToObject(Point3 point) => new(ToObject.Point(point.Value));
    public Point3 transformObjectToWorld(Point3 point) => new(ToWorld.Point(point.Value));
    public Vector3 transformVectorWorldToObject(Vector3 vector) => new(ToObject.Vector(vector.Value));
    public Vector3 transformVectorObjectToWorld(Vector3 vector) => new(ToWorld.Vector(vector.Value));
    public Vector3 transformNormalWorldToObject(Vector3 normal) => new(ToWorld.TransposedVector(normal.Value));
    public Vector3 transformNormalObjectToWorld(Vector3 normal) => new(ToObject.TransposedVector(normal.Value));
    public override bool Equals(object? obj) => obj is Instance other && other._number == _number;
    public override int GetHashCode() => _number;
}
