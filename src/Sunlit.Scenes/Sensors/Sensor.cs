namespace Sunlit.Scenes.Sensors;

/// <summary>Measures irradiance at one point or several. It is invisible, and casts no shadow.</summary>
public abstract record Sensor : SceneElement
{
    /// <summary>The points at which it measures.</summary>
    public abstract IEnumerable<PointSensor> Points();
}
