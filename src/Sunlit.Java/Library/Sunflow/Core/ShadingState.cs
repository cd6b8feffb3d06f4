using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Classic.Hosting;

namespace Sunlit.Java.Library.Sunflow.Core;

/// <summary>A hit as Sunflow's shaders see it. They move it and turn it by writing to what its getters return.</summary>
internal sealed partial class ShadingState
{
    private readonly Point3 _point;
    private readonly Vector3 _normal;
    private readonly Vector3 _geometric;
    private readonly Point2 _uv;
    private readonly Ray _ray;
    private readonly Func<Scenes.Shaders.Shader, Shader> _toJava;
    private ShadingSite? _site;
    private OrthoNormalBasis _basis;
    private Instance? _instance;
    private float _cosine;
    private bool _isBehind;
    private int _lifts;

    internal ShadingState(ShadingSite site, Func<Scenes.Shaders.Shader, Shader> toJava)
    {
        // The kernels have turned the normals to the ray, and a shader expects to do that itself.
        SurfacePoint hit = site.Point;
        if (hit.IsInside)
            hit.TurnOver();
        (_site, _toJava) = (site, toJava);
        (_point, _normal, _geometric) = (new Point3(hit.Position), new Vector3(hit.Normal), new Vector3(hit.Geometric));
        (_uv, _cosine) = (new Point2(hit.Uv.X, hit.Uv.Y), hit.Cosine);
        _basis = new OrthoNormalBasis(new Frame(hit.U, hit.V, hit.Normal));
        _ray = new Ray(site.Ray.Origin, hit.Direction, hit.Hit.Distance);
    }

    /// <summary>The point as it now stands. One that was never lifted would shadow itself, so it keeps its lift.</summary>
    internal SurfacePoint Here => Site.Point with
    {
        Position = _point.Value,
        Normal = _normal.Value,
        Geometric = _geometric.Value,
        Direction = _ray.Direction,
        Cosine = _cosine,
        IsInside = _isBehind,
        Lift = _lifts > 0 ? 0f : Site.Point.Lift,
        U = _basis.Value.U,
        V = _basis.Value.V,
    };

    /// <summary>A site is its thread's, and only for the length of the call.</summary>
    internal ShadingSite Site => _site is { } site && Thread == Environment.CurrentManagedThreadId
        ? site
        : throw new SceneException("a ShadingState serves only the call that it was given to; one shader is used by all threads at once");

    private int Thread { get; } = Environment.CurrentManagedThreadId;

    public Point3 getPoint() => _point;
    public Vector3 getNormal() => _normal;
    public Vector3 getGeoNormal() => _geometric;
    public Point2 getUV() => _uv;
    public Ray getRay() => _ray;
    public OrthoNormalBasis getBasis() => _basis;
    public void setBasis(OrthoNormalBasis basis) => _basis = basis;
    public float getCosND() => _cosine;
    public bool isBehind() => _isBehind;
    public float getU() => Site.Point.Hit.U;
    public float getV() => Site.Point.Hit.V;
    public int getPrimitiveID() => Site.Point.Hit.Primitive;
    public float getRasterX() => Site.Request.X;
    public float getRasterY() => Site.Request.Y;
    public Instance getInstance() => _instance ??= new Instance(Site);
    public Matrix4 getCameraToWorld() => new(Site.Scene.Source.Camera?.Motion.At(Site.Point.Time) ?? Transform.Identity);
    public Matrix4? getWorldToCamera() => getCameraToWorld().inverse();
    public Point3 transformObjectToWorld(Point3 point) => getInstance().transformObjectToWorld(point);
    public Point3 transformWorldToObject(Point3 point) => getInstance().transformWorldToObject(point);
    public Vector3 transformNormalObjectToWorld(Vector3 normal) => getInstance().transformNormalObjectToWorld(normal);
    public Vector3 transformNormalWorldToObject(Vector3 normal) => getInstance().transformNormalWorldToObject(normal);
    public Vector3 transformVectorObjectToWorld(Vector3 vector) => getInstance().transformVectorObjectToWorld(vector);
    public Vector3 transformVectorWorldToObject(Vector3 vector) => getInstance().transformVectorWorldToObject(vector);

    public int getDepth() => getDiffuseDepth() + getReflectionDepth() + getRefractionDepth();
    public int getDiffuseDepth() => Site.Ray.Depth.Diffuse;
    public int getReflectionDepth() => Site.Ray.Depth.Reflection;
    public int getRefractionDepth() => Site.Ray.Depth.Refraction;
    public bool includeLights() => Site.Ray.SeesLights;
    public bool includeSpecular() => getDiffuseDepth() == 0;

    /// <summary>The shader that the surface was given, which an overriding one may draw over.</summary>
    public Shader? getShader()
    {
        Scenes.Instance instance = Site.Scene.Instances[Site.Point.Hit.Instance];
        var mesh = (instance.Shape as Scenes.Shapes.FileMesh)?.Mesh ?? instance.Shape as Scenes.Shapes.PolygonMesh;
        int index = mesh is { FaceShaders.IsEmpty: false } ? mesh.FaceShaders[getPrimitiveID()] : 0;
        return instance.Shaders.ElementAtOrDefault(index) is { } shader ? _toJava(shader) : null;
    }

    /// <summary>With no count, a run of this many samples is stratified.</summary>
    public double getRandom(int sample, int dimension) => getRandom(sample, dimension, 1 << 12);

    public double getRandom(int sample, int dimension, int count)
    {
        Vec2 pair = Site.Random(sample, count, dimension >> 1);
        return (dimension & 1) == 0 ? pair.X : pair.Y;
    }

    /// <summary>Each call lifts the point again, as in Sunflow.</summary>
    public void faceforward()
    {
        if (_ray.dot(_geometric) >= 0f)
        {
            _geometric.negate();
            _normal.negate();
            _basis.flipW();
            _isBehind = true;
        }
        _cosine = Math.Max(0f, -_ray.dot(_normal));
        _point.Set(_point.Value + _geometric.Value * Site.Point.Lift);
        _lifts++;
    }

    /// <summary>The corners are in object space.</summary>
    public bool getTrianglePoints(Point3[] corners)
    {
        int number = Site.Device.At(Site.Data.Geometry.Instances, Site.Point.Hit.Instance).Shape;
        ref readonly ShapeData shape = ref Site.Device.At(Site.Data.Geometry.Shapes, number);
        if (shape.Kind != ShapeKind.Triangles)
            return false;
        TriangleMesh.Corners(Site.Device, shape, getPrimitiveID(), out Vec3 a, out Vec3 b, out Vec3 c);
        (corners[0], corners[1], corners[2]) = (new Point3(a), new Point3(b), new Point3(c));
        return true;
    }

    internal void End() => _site = null;
}
