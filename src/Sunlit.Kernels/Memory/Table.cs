namespace Sunlit.Kernels.Memory;

/// <summary>Names an array of the compiled scene, wherever the device keeps it. The default is an empty table.</summary>
internal readonly record struct Table<T>(int Id, int Length) where T : unmanaged;
