namespace Sunlit.Scenes.Gi;

public enum PhotonMapKind
{
    Kd,
    Grid,
}
