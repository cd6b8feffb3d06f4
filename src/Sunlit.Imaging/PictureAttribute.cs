using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Sunlit.Imaging;

/// <summary>A fact about a picture, in the form that an OpenEXR header stores.</summary>
internal sealed record PictureAttribute(string Name, string Type, byte[] Value)
{
    public static PictureAttribute Of(string name, string text) => new(name, "string", Encoding.UTF8.GetBytes(text));

    /// <summary>The matrix takes a row vector from its left, as both .NET and OpenEXR have it.</summary>
    public static PictureAttribute Of(string name, Matrix4x4 matrix) => Of(name, "m44f", matrix);

    public static PictureAttribute Of<T>(string name, string type, T value)
        where T : unmanaged => new(name, type, MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)).ToArray());
}
