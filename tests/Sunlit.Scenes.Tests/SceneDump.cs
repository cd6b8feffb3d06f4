using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Tests;

/// <summary>
/// Spells out every value in a scene, by reflection, so that two scenes can be compared whatever their arrays' identities.
/// </summary>
internal static class SceneDump
{
    private static readonly string[] Ignored = ["Location", "Target", "Up"];

    public static string Of(Scene scene)
    {
        var text = new StringBuilder();
        Append(text, scene);
        return text.ToString();
    }

    private static void Append(StringBuilder text, object? item)
    {
        switch (item)
        {
            case null or string or Enum or Vec2 or Vec3 or Rgb or Transform or Bounds or bool or int or float or byte:
                text.Append(CultureInfo.InvariantCulture, $"{item ?? "null"} ");
                break;
            case Motion motion:
                Append(
                    text,
                    new object[] { motion.StartTime, motion.EndTime, Enumerable.Range(0, motion.KeyCount).Select(key => motion[key]) });
                break;
            case Sphere:
                // Unnamed ones are shared in .sc, and so have no name.
                text.Append(nameof(Sphere));
                break;
            case ImageTexture image:
                text.Append(Path.GetFullPath(image.Path));
                break;
            case FileMesh file:
                Append(text, new object[] { Path.GetFullPath(file.Path), file.Mesh });
                break;
            case IEnumerable items:
                foreach (object? each in items)
                    Append(text.Append(','), each);
                break;
            default:
                text.Append('\n').Append(item.GetType().Name);
                foreach (PropertyInfo property in item.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
                {
                    if (property.Name != "Location" && !(item is Camera && Ignored.Contains(property.Name)))
                        Append(text.Append(' ').Append(property.Name).Append('='), property.GetValue(item));
                }
                break;
        }
    }
}
