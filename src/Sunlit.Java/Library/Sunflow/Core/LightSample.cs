using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class LightSample
{
    private Ray _ray;
    private Color _diffuse;
    private Color _specular;

    public LightSample() : this(new Ray(Vec3.Zero, Vec3.UnitZ), Rgb.Black, Rgb.Black) { }
    internal LightSample(Ray ray, Rgb diffuse, Rgb specular) =>
        (_ray, _diffuse, _specular) = (ray, new Color(diffuse), new Color(specular));

    public Ray getShadowRay() => _ray;
    public Color getDiffuseRadiance() => _diffuse;
    public Color getSpecularRadiance() => _specular;
    public float dot(Vector3 direction) => _ray.dot(direction);
    public void setShadowRay(Ray ray) => _ray = ray;
    public void setRadiance(Color diffuse, Color specular) => (_diffuse, _specular) = (diffuse.copy(), specular.copy());

    public void traceShadow(ShadingState state)
    {
        Color open = state.traceShadow(_ray).opposite();
        _diffuse.mul(open);
        _specular.mul(open);
    }
}
