using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Turns a mesh or hair file that stands as a scene or an include into statements.</summary>
internal static class BareGeometry
{
    /// <summary>Whether the file, as the main one, brings no camera and is to be framed and lit for the user.</summary>
    public static bool NeedsStudio(string path) => MeshFile.IsMesh(path) && !HasView(path);

    public static void Declare(string path, SourceLocation location, SceneLoad load, IStatementSink sink)
    {
        var writer = new StatementWriter(sink, location);
        if (MeshFile.IsModel(path))
        {
            writer.Set("filename", Value.Of(Path.GetFullPath(path))).Run(StatementKind.Geometry, path, "file_mesh");
            writer.Run(StatementKind.Instance, path + ".instance", path);
        }
        else if (MeshFile.IsMesh(path))
        {
            DeclareMesh(path, load, writer);
        }
        else
        {
            foreach (HairGroup group in load.ReadCached(path, FileReading.Bare, report => HairRibReader.Read(path, report)) ?? [])
            {
                writer.Set("segments", Value.Of(group.Segments)).Set("points", Value.Points(group.Points));
                writer.Set("widths", Value.Of(group.Widths, Interpolation.Vertex)).Run(StatementKind.Geometry, group.Name, "hair");
                writer.Run(StatementKind.Instance, group.Name + ".instance", group.Name);
            }
        }
    }

    /// <summary>A hair file has no camera and no light: this looks at it from the front, y being up as in its exporter.</summary>
    public static Scene Framed(Scene scene)
    {
        Bounds bounds = Bounds.Empty;
        foreach (Instance instance in scene.Instances)
            bounds = bounds.Including(Bounds.Of(((Hair)instance.Shape).Points.AsSpan()));
        float reach = bounds.Size.Length > 0f ? bounds.Size.Length : 1f;
        Vec3 eye = bounds.Center + Vec3.UnitZ * (2f * reach);
        var lamp = new PointLight { Center = eye + new Vec3(reach, reach, 0f), Power = Rgb.Grey(30f * reach * reach) };
        var lens = new PinholeLens { FieldOfView = 40f, Aspect = 4f / 3f };
        return scene with { Camera = Camera.LookAt(eye, bounds.Center, Vec3.UnitY, lens), Lights = [lamp] };
    }

    private static bool HasView(string path) => MeshFile.Extension(path) == ".ra2" && Ra2View.Read(path, _ => { }) is not null;

    private static void DeclareMesh(string path, SceneLoad load, StatementWriter writer)
    {
        if (load.ReadCached(path, FileReading.Bare, report => MeshFile.Read(path, report, withMaterials: false)) is not { } mesh)
            return;
        writer.Set("points", Value.Points(mesh.Points)).Set("triangles", Value.Of(mesh.Triangles));
        writer.Run(StatementKind.Geometry, path, "triangle_mesh");
        // A scene may declare ra3shader itself beforehand, and every .ra3 file shares it.
        bool shared = MeshFile.Extension(path) == ".ra3";
        string shader = shared ? "ra3shader" : path + ".shader";
        if (!shared || writer.Sink is not Binder binder || binder.Names.Find(shader) is null)
            writer.Run(StatementKind.Shader, shader, "simple");
        writer.Set("shaders", Value.Of(shader)).Run(StatementKind.Instance, path + ".instance", path);
        if (MeshFile.Extension(path) != ".ra2" || Ra2View.Read(path, load.Log.Add) is not var (eye, target, up))
            return;
        writer.Set("transform", Value.Of(Transform.LookAt(eye, target, up))).Set("fov", Value.Of(80f));
        writer.Run(StatementKind.Camera, path + ".camera", "pinhole");
        writer.Set("camera", Value.Of(path + ".camera")).Set("resolutionX", Value.Of(1024)).Set("resolutionY", Value.Of(1024));
        writer.Run(StatementKind.Options, Statement.MainOptions);
    }
}
