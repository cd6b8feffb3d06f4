using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Modifiers;

internal sealed class BumpMappingModifier() : Modifier("bump_map");

internal sealed class NormalMapModifier() : Modifier("normal_map");

internal sealed class PerlinModifier() : Modifier("perlin");
