namespace Sunlit.Kernels.Memory;

/// <summary>Names an array of the compiled scene, wherever the device keeps it. The default is an empty table.</summary>
internal readonly record struct Table<T>(int Id, int Length) where T : unmanaged;

/// <summary>
/// How a device reads tables. It is a few pointers, and is passed by value. Each field of a struct in a table is four bytes wide
/// (so there is no bool), which gives it one layout on all devices.
/// </summary>
internal interface ITables
{
    ref readonly T At<T>(Table<T> table, int index) where T : unmanaged;
}
