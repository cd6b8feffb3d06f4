using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Reads <c>transform</c>, or else <c>transform.steps</c>, <c>transform.times</c> and <c>transform[0]</c> onwards.</summary>
internal static class MotionBinder
{
    public static Motion Bind(GivenParameters parameters, in Motion present)
    {
        if (parameters.TryTake("transform", ValueKind.Matrix, out Value matrix) && matrix.Count > 0)
            return matrix.Matrix;
        bool hasTimes = parameters.TryTake("transform.times", ValueKind.Number, out Value times) && times.Count > 0;
        float start = hasTimes ? times.Numbers[0] : present.StartTime, end = hasTimes ? times.Numbers[^1] : present.EndTime;
        bool hasSteps = parameters.Has("transform.steps");
        if (!hasSteps && !present.IsMoving)
        {
            // The manual writes a lone key, of any number, for the transform.
            return parameters.LoneKey() is { } lone ? parameters.Matrix(lone, present.First, "The transform.") : present;
        }
        int steps = parameters.Whole("transform.steps", present.KeyCount, "How many keys there are.", new(1, Limits.MotionSteps));
        var keys = new List<Transform>();
        for (int key = 0; key < steps && !parameters.IsRefused; key++)
        {
            string name = $"transform[{key}]";
            bool kept = present.IsMoving && key < present.KeyCount;
            if (!kept && !parameters.Has(name))
                parameters.Refuse("transform.steps", $"there are {steps} steps, but no {name}");
            keys.Add(parameters.Matrix(name, kept ? present[key] : Transform.Identity, "A key."));
        }
        return keys.Count == 0 ? present : new Motion([.. keys], start, end);
    }

    public static bool CanBeInverted(in Motion motion)
    {
        for (int key = 0; key < motion.KeyCount; key++)
        {
            if (!motion[key].TryInvert(out _))
                return false;
        }
        return true;
    }
}
