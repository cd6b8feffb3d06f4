using System.Buffers;
using Pidgin.Configuration;

namespace Sunlit.Scenes.Syntax;

/// <summary>
/// Gives Pidgin ordinary arrays. It needs two or three a file, and the shared pool would have to be compiled at start-up.
/// </summary>
internal sealed class PlainArrays : IArrayPoolProvider
{
    public ArrayPool<T> GetArrayPool<T>() => new Pool<T>();

    private sealed class Pool<T> : ArrayPool<T>
    {
        public override T[] Rent(int minimumLength) => new T[minimumLength];

        public override void Return(T[] array, bool clearArray = false)
        {
        }
    }
}
