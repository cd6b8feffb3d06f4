using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>Which values serve for which parameters. A whole number serves as a number, and points and vectors as each other.</summary>
internal static class ValueConversion
{
    /// <summary>Gives null if the value does not serve.</summary>
    public static Value? To(ParameterType type, in Value value)
    {
        bool single = value.Count == 1;
        bool numeric = value.Kind is ValueKind.Number or ValueKind.Whole;
        bool triple = value.Kind is ValueKind.Point or ValueKind.Vector;
        bool named = single && value.Kind == ValueKind.Text;
        return type switch
        {
            ParameterType.Flag when value.Kind == ValueKind.Flag => value,
            ParameterType.Whole when single && value.Kind == ValueKind.Whole => Value.Of(value.Whole),
            ParameterType.Number when single && numeric => Value.Of(value.Number),
            ParameterType.Point when single && triple => Value.Point(value.Triple),
            ParameterType.Vector when single && triple => Value.Vector(value.Triple),
            ParameterType.Color or ParameterType.ColorInput when value.Kind == ValueKind.Color => value,
            ParameterType.Text or ParameterType.ColorInput or ParameterType.Texture or ParameterType.Image or ParameterType.Shader
                when named => Value.Of(value.Text),
            ParameterType.ColorInput or ParameterType.Texture when value.Reference is Texture => value,
            ParameterType.Shader when value.Reference is Shader => value,
            ParameterType.Matrix when single && value.Kind == ValueKind.Matrix => Value.Of(value.Matrix),
            ParameterType.Points when triple => Value.Points(value.Triples),
            ParameterType.Numbers when numeric => Value.Of(value.Numbers, single ? Interpolation.None : Interpolation.Vertex),
            ParameterType.Wholes when value.Kind == ValueKind.Whole => Value.Of(value.Wholes),
            ParameterType.Normals when triple => Value.Vectors(value.Triples, value.Interpolation),
            ParameterType.Uvs when value.Kind == ValueKind.Uv => Value.Of(value.Pairs, value.Interpolation),
            _ => null,
        };
    }

    /// <summary>The type's word in .sca.</summary>
    public static string Word(ParameterType type) => type switch
    {
        ParameterType.Flag => "bool",
        ParameterType.Whole => "int",
        ParameterType.Number => "float",
        ParameterType.Point => "point",
        ParameterType.Vector => "vector",
        ParameterType.Color => "color",
        ParameterType.ColorInput => "color or string",
        ParameterType.Matrix => "matrix",
        ParameterType.Points => "point[]",
        ParameterType.Numbers => "float[]",
        ParameterType.Wholes => "int[]",
        ParameterType.Normals => "vector[]",
        ParameterType.Uvs => "texcoord[]",
        _ => "string",
    };
}
