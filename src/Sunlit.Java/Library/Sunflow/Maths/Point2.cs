namespace Sunlit.Java.Library.Sunflow.Maths;

internal sealed class Point2(float x, float y)
{
    public float x = x;
    public float y = y;

    public Point2() : this(0, 0) { }
    public Point2(Point2 other) : this(other.x, other.y) { }

    public Point2 set(Point2 other) => set(other.x, other.y);
    public override string ToString() => Vector3.Show(x, y);

    public Point2 set(float x, float y)
    {
        (this.x, this.y) = (x, y);
        return this;
    }
}
