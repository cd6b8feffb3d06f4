namespace Sunlit.Scenes.Gi;

/// <summary>Gives the indirect irradiance on diffuse surfaces. In .sca its parameters are the options <c>gi.TYPE.NAME</c>.</summary>
public abstract record GiEngine : SceneElement;
