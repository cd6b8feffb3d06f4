using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Registry;

/// <summary>Every type that needs no plug-in. Each list is made on first use, and no record is touched until a scene names it.</summary>
internal static class BuiltInTypes
{
    private static readonly ElementType[]?[] Lists = new ElementType[]?[(int)ElementKind.Filter + 1];

    public static string[] FilterNames =>
        ["box", "triangle", "gaussian", "mitchell", "catmull-rom", "bspline", "blackman-harris", "sinc", "lanczos"];

    public static ElementType[] Of(ElementKind kind) => Lists[(int)kind] ??= kind switch
    {
        ElementKind.Lens => Lenses(),
        ElementKind.Shader => Shaders(),
        ElementKind.Texture => Textures(),
        ElementKind.Modifier => Modifiers(),
        ElementKind.Shape => Shapes(),
        ElementKind.Light => Lights(),
        ElementKind.Gi => GiEngines(),
        ElementKind.Sensor => Sensors(),
        _ => [],
    };

    private static ElementType[] Lenses() =>
    [
        new("pinhole", () => new PinholeLens(), "Perspective, with everything in focus."),
        new("thinlens", () => new ThinLens(), "Perspective with depth of field."),
        new("spherical", () => new SphericalLens(), "Every direction, by longitude and latitude."),
        new("fisheye", () => new FisheyeLens(), "The hemisphere ahead, in a circle."),
        new("isometric", () => new IsometricLens(), "Parallel rays from a rectangle of half-width tan(fov/2), times the camera's scale."),
    ];

    private static ElementType[] Shaders() =>
    [
        new("principled", () => new PrincipledShader(), "glTF's material: metal, plastic, glass, cloth, varnish and light in one."),
        new("constant", () => new ConstantShader(), "One radiance, whatever the light."),
        new("diffuse", () => new DiffuseShader(), "A matt surface."),
        new("shadow-catcher", () => new ShadowCatcherShader(), "A floor of which the camera sees only the shadows."),
        new("phong", () => new PhongShader(), "Diffuse, with a round highlight and blurred reflections."),
        new("shiny_diffuse", () => new ShinyShader(), "Diffuse, under a sharp reflection of the same hue.", "shiny"),
        new("ward", () => new WardShader(), "Diffuse, with a highlight that may be stretched along a tangent."),
        new("mirror", () => new MirrorShader(), "A sharp reflection that whitens at grazing angles."),
        new("glass", () => new GlassShader(), "A solid that reflects and refracts. Its shadow is opaque."),
        new("thinglass", () => new ThinGlassShader(), "A sheet with no thickness, which tints its shadow."),
        new("ambient_occlusion", () => new AmbientOcclusionShader(), "Darkens where other surfaces are near; ignores lights.", "amb-occ"),
        new("uber", () => new UberShader(), "Diffuse and a sharp or glossy reflection, each a blend of a colour and a texture."),
        new("sss", () => new SubsurfaceShader(), "Light that has travelled under the surface."),
        new("translucent", () => new TranslucentShader(), "A thin sheet that also scatters the light that falls on its back."),
        new("mix", () => new MixShader(), "A blend of two shaders, by a number, a texture, height or Fresnel."),
        new("wireframe", () => new WireframeShader(), "One radiance on a mesh's edges and another between them."),
        new("simple", () => new DiagnosticShader(DiagnosticView.Simple), "The cosine between the ray and the normal."),
        new("quick_gray", () => new DiagnosticShader(DiagnosticView.Gray), "A diffuse grey."),
        new("show_normals", () => new DiagnosticShader(DiagnosticView.Normals), "The normal as a colour."),
        new("show_uvs", () => new DiagnosticShader(DiagnosticView.Uvs), "The UV as red and green."),
        new("show_instance_id", () => new DiagnosticShader(DiagnosticView.InstanceId), "A colour for each instance.", "id"),
        new("show_primitive_id", () => new DiagnosticShader(DiagnosticView.PrimitiveId), "Six colours in turn, face by face."),
        new("view_caustics", () => new DiagnosticShader(DiagnosticView.Caustics), "The caustic photons alone.", "view-caustics"),
        new("view_irradiance", () => new DiagnosticShader(DiagnosticView.Irradiance), "The GI engine's light alone.", "view-irradiance"),
        new("view_global", () => new DiagnosticShader(DiagnosticView.GlobalPhotons), "The global photon map.", "view-global"),
    ];

    private static ElementType[] Textures() =>
    [
        new("color_texture_lookup", () => new ImageTexture(""), "An image at the surface's UV.", "image"),
        new("alpha_texture_lookup", () => new AlphaTexture(new ImageTexture("")), "An image's alpha as grey; 1 if it has none.", "alpha"),
        new("sampled", () => new SampledTexture(new ImageTexture("")), "An image as glTF reads it: a channel, a placing and edges."),
        new("spectrum", () => new SpectrumTexture(), "Values by wavelength, which `{ spectrum NAME }` puts in a colour's place."),
        new("place2d", () => new PlacedTexture(), "Scales, turns and moves its input in UV space, for tiles and decals."),
        new("projection", () => new ProjectedTexture(), "Reads its input at a UV made from the point, for shapes that have none."),
        new("solid", () => new SolidTexture(), "Veins or a colour map, from Perlin noise at the object-space point."),
        new("wireframe", () => new WireframeTexture(), "One colour on a mesh's edges and another between them."),
    ];

    private static ElementType[] Modifiers() =>
    [
        new("bump_map", () => new BumpModifier(), "Tilts the normal by the slope of a texture's luminance.", "bump"),
        new("normal_map", () => new NormalMapModifier(), "Takes the normal, in the tangent frame, from a texture.", "normalmap"),
        new("perlin", () => new PerlinModifier(), "Tilts the normal by the gradient of noise."),
    ];

    private static ElementType[] Shapes() =>
    [
        new("triangle_mesh", () => new TriangleMesh(), "Triangles.", "generic-mesh"),
        new("quad_mesh", () => new QuadMesh(), "Bilinear patches.", "quad-mesh"),
        new("file_mesh", () => new FileMesh(), "A mesh from a file. With no shader named, it has the file's materials.", "file-mesh"),
        new("bezier_mesh", () => new BezierMesh(), "A net of bicubic Bézier patches.", "bezier-mesh"),
        new("teapot", () => new Teapot(), "Martin Newell's teapot, 120 units tall with z up."),
        new("gumbo", () => new Gumbo(), "Ed Catmull's elephant, about 21 units tall with z up."),
        new("sphere", () => new Sphere(), "The unit sphere. In .sc, `c x y z` and `r radius` place it, before any transform."),
        new("plane", () => new Plane(), "An infinite plane."),
        new("cylinder", () => new Cylinder(), "Of radius 1 about the z axis, from −1 to 1, without caps."),
        new("box", () => new Box(), "An axis-aligned box."),
        new("torus", () => new Torus(), "A ring about the z axis."),
        new("cone", () => new Cone(), "About the z axis, from −1 to 1."),
        new("disc", () => new Disc(), "In the plane z = 0, facing +z."),
        new("tube", () => new Tube(), "A smooth round tube through points."),
        new("banchoff", () => new BanchoffSurface(), "The quartic x⁴ + y⁴ + z⁴ − x² − y² − z² + ⅜ = 0."),
        new("julia", () => new JuliaSet(), "A slice of a quaternion Julia set."),
        new("sphereflake", () => new SphereFlake(), "A ball with nine smaller balls on it, and so on."),
        new("particles", () => new Particles(), "Many spheres. In .sc, `filename FILE [little_endian]` reads bare float triples."),
        new("hair", () => new Hair(), "Strands that face every ray. In .sc, `width` gives one diameter."),
        new("cube_grid", () => new CubeGrid(), "The cube −1…1 cut into cells, of which some are solid.", "cube-grid"),
        new("menger_sponge", () => new MengerSponge(), "The Menger sponge, as a cube grid.", "menger"),
        new("background", () => new Backdrop(), "Shows its `constant` shader's colour to camera rays that hit nothing."),
    ];

    private static ElementType[] Lights() =>
    [
        new("point", () => new PointLight(), "Shines equally in all directions, with sharp shadows."),
        new("spot", () => new SpotLight(), "Shines from a point, in a cone with a soft edge."),
        new("ies", () => new Luminaire(), "A real luminaire, from an IES or EULUMDAT file, in candelas."),
        new("distant", () => new DistantLight(), "Parallel light that fills all space."),
        new("sky", () => new SkyLight(), "One radiance all round, or an image laid out as in three.js and Blender."),
        new("sphere", () => new SphereLight(), "A glowing ball.", "spherical"),
        new("directional", () => new DirectionalLight(), "A round beam of parallel light."),
        new("triangle_mesh", () => new MeshLight(), "Triangles that shine from their counter-clockwise side.", "meshlight"),
        new("ibl", () => new ImageLight(), "A latitude-longitude image as the sky."),
        new("sunsky", () => new SunSkyLight(), "Daylight, after Preetham, Shirley and Smits."),
        new("daylight", () => new RealDaylight(), "The sun and sky of a place and time, in lux."),
        new("cornell_box", () => new CornellBoxLight(), "Five walls, open towards −y, with a lamp in the ceiling at +z.", "cornellbox"),
    ];

    private static ElementType[] GiEngines() =>
    [
        new("physical", () => new PhysicalGi(), "The physically based path tracer."),
        new("path", () => new PathGi(), "Path tracing."),
        new("irr-cache", () => new IrradianceCacheGi(), "One bounce, worked out at scattered points and interpolated."),
        new("igi", () => new InstantGi(), "Virtual point lights, left where photons land."),
        new("ambocc", () => new AmbientOcclusionGi(), "An even light that nearby surfaces block."),
        new("fake", () => new FakeGi(), "A sky colour from above and a ground colour from below, with no shadows."),
        new("fake2", () => new FakeGi { Linear = true }, "As `fake`, blended linearly in the cosine."),
    ];

    private static ElementType[] Sensors() =>
    [
        new("point", () => new PointSensor(), "Measures irradiance at a point. In .sc this is the type if none is given."),
        new("grid", () => new GridSensor(), "A sensor in each cell of a parallelogram, named `NAME[column,row]`."),
    ];
}
