namespace Sunlit.Scenes.Options;

/// <summary>The order in which buckets are rendered. It never changes the picture.</summary>
public enum BucketOrder
{
    Hilbert,
    Spiral,
    Row,
    Column,
    Diagonal,
    Random,
}
