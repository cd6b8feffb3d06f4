using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Scenes.Loading;

/// <summary>A scene may hold several models, or none, so only when all are read is it known that a choice had no effect.</summary>
internal static class ModelChoices
{
    public static void ReportUnmet(SceneLoad load, string path)
    {
        ModelOptions options = load.Options.Model;
        var location = new SourceLocation(path);
        bool NoModel(Func<ModelOutline, bool> has) => !load.Models.Values.Any(model => has(model.Outline));
        void Need(string? name, string what, Func<ModelOutline, bool> has)
        {
            if (name is not null && NoModel(has))
                load.Log.Error($"there is no {what} '{name}': no model here has any", location);
        }

        Need(options.Camera == ModelOptions.NoCamera ? null : options.Camera, "camera", outline => !outline.Cameras.IsEmpty);
        Need(options.Variant, "variant", outline => !outline.Variants.IsEmpty);
        Need(options.Clip, "clip", outline => !outline.Clips.IsEmpty);
        if (options is { Clip: { } clip, Time: null } && !load.Log.HasErrors)
            load.Log.Warning($"the clip '{clip}' does not play in a still; choose a frame with -frame or -anim", location);
        foreach (string pattern in options.Hide)
        {
            if (NoModel(outline => outline.MatchedPatterns.Contains(pattern)) && !load.Hidden.Matched.Contains(pattern))
                load.Log.Warning($"no node or material of a model fits '{pattern}', so it hides nothing", location);
        }
    }
}
