namespace Sunlit.Kernels.Physical.Tables;

internal enum Wrap
{
    Repeat,
    Clamp,
    Mirror,
}

/// <summary>An image, top row first, and how it is laid on a surface. It has either four bytes or four linear floats for a texel.</summary>
internal struct ImageUse
{
    public Table<uint> Bytes;
    public Table<Row> Floats;
    public int Width;
    public int Height;

    /// <summary>Not 0 if its bytes are linear even as colour.</summary>
    public int IsLinear;

    public int UvSet;

    /// <summary>The texel position, from the top left corner, is <c>Offset + AlongU·u + AlongV·v</c>.</summary>
    public Vec2 AlongU;

    public Vec2 AlongV;
    public Vec2 Offset;
    public Wrap WrapU;
    public Wrap WrapV;
    public int Nearest;
}
