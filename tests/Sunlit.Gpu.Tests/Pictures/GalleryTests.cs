using System.Collections;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Gpu.Tests.Pictures;

internal sealed class GalleryTests
{
    [Test]
    public void EveryRegisteredTypeIsInSomeScene() => Assert.That(Unused(new SceneRegistry()), Is.Empty, "Add a scene to the Gallery.");

    [Test]
    public void ATypeThatNoSceneUsesIsNoticed()
    {
        var registry = new SceneRegistry();
        registry.Add("velvet", new Velvet());
        registry.Add("white_mirror", new MirrorShader { Color = Rgb.Grey(0.99f) });
        Assert.That(string.Join(", ", Unused(registry)), Is.EqualTo("Shader velvet, Shader white_mirror"));
    }

    private static List<string> Unused(SceneRegistry registry)
    {
        Scene[] scenes = [.. Gallery.Scenes.Values];
        List<SceneElement> used = [.. scenes.SelectMany(ElementsOf)];
        if (scenes.Any(scene => scene.Background is not null))
            used.Add(new Backdrop());

        // No device meets these. Loading turns the first two into other lights and colours, and a luminaire keeps its scene on the CPU.
        used.AddRange([new RealDaylight(), new SpectrumTexture(), new Luminaire()]);
        List<string> unused = [.. registry.FilterNames.Except(scenes.Select(scene => scene.Options.Filter))];

        // A sensor is in no picture. To a device, every type of sensor is the same probe, which DeviceTests tries.
        foreach (ElementKind kind in Enum.GetValues<ElementKind>().Where(kind => kind != ElementKind.Sensor))
        {
            foreach (IGrouping<Type, ElementType> names in registry.Types(kind).GroupBy(type => type.Default.GetType()))
            {
                // Names that share a record, such as the diagnostic shaders, differ only in their defaults.
                bool IsUsed(ElementType type) => names.Count() > 1 ? used.Contains(type.Default) : used.Exists(names.Key.IsInstanceOfType);
                unused.AddRange(names.Where(type => !IsUsed(type)).Select(type => $"{kind} {type.Name}"));
            }
        }

        return [.. unused.Order()];
    }

    private static IEnumerable<SceneElement> ElementsOf(object? part)
    {
        if (part is IEnumerable items and not string)
            return items.Cast<object?>().SelectMany(ElementsOf);
        if (part is null || part.GetType().Assembly != typeof(Scene).Assembly)
            return [];
        IEnumerable<SceneElement> inner = part.GetType().GetProperties()
            .Where(property => property.CanWrite)
            .SelectMany(property => ElementsOf(property.GetValue(part)));
        return part is SceneElement element ? inner.Append(element) : inner;
    }

    private sealed record Velvet : Shader;
}
