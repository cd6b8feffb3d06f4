namespace Sunlit.Kernels.Memory;

/// <summary>How a device reads the compiled scene. It is a few pointers, and is passed by value.</summary>
internal interface ISceneView
{
    ref readonly SceneData Data { get; }

    ref readonly T At<T>(Table<T> table, int index) where T : unmanaged;
}
