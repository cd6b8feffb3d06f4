namespace Sunlit.Scenes.Lights;

/// <summary>A source of light, in world space. Colours may be negative, which removes light.</summary>
public abstract record Light : SceneElement
{
    /// <summary>It surrounds the scene, and is seen behind it.</summary>
    internal bool IsSky => this is SkyLight or ImageLight or SunSkyLight;
}
