using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Compiling;

/// <summary>What both engines need of a scene.</summary>
internal sealed record SceneBase(CameraData Camera, GeometryData Geometry, TextureTables Texturing);

internal delegate IEngineCompiler EngineFactory(Compilation compilation, ImageLibrary images, TextureCompiler textures);

/// <summary>
/// An engine that lights a scene in its own way. The scene is compiled as for the classic engine, but without lights, which gives it
/// the shapes and textures, and leaves what needs only first hits (data layers, bakes' texels, advice) the same for both.
/// </summary>
internal interface IEngineCompiler
{
    /// <summary>Whether the engine wants a say in each hit on an instance's triangles.</summary>
    bool Filters(Instance instance);

    /// <param name="numbers">The shaders in use, as materials number them.</param>
    void AddShaders(IReadOnlyDictionary<Shader, int> numbers);

    ICompiledScene Finish(SceneBase scene);
}
