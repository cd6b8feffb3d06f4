namespace Sunlit.Scenes.Textures;

public enum ProjectionSpace
{
    /// <summary>The texture moves with the instance.</summary>
    Local,

    World,
}
