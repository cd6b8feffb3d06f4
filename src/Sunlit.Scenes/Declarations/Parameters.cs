using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Declarations;

/// <summary>
/// What a <see cref="SceneElement"/> declares its parameters to. Each method takes the name in .sca, the present value (at first the
/// default), a description, and the key in .sc if that differs; it returns the value to use. Parameters that share a key follow it
/// in the order of their declaration, as in <c>rough 0.1 0.2</c>; after a bar come other spellings of a key.
/// </summary>
public abstract class Parameters
{
    private protected Parameters()
    {
    }

    /// <summary>Tells whether the scene gives this parameter.</summary>
    public abstract bool Has(string name);

    /// <summary>Rejects the element, pointing at the parameter.</summary>
    public abstract void Refuse(string name, string message);

    public abstract void Warn(string name, string message);

    public bool Flag(string name, bool value, string description, string? key = null) =>
        Visit(new(name, ParameterType.Flag, description, key), Value.Of(value)).Flag;

    public int Whole(string name, int value, string description, ValueRange? range = null, string? key = null) =>
        Visit(new(name, ParameterType.Whole, description, key) { Range = range }, Value.Of(value)).Whole;

    public float Number(string name, float value, string description, ValueRange? range = null, string? key = null) =>
        Visit(new(name, ParameterType.Number, description, key) { Range = range }, Value.Of(value)).Number;

    public string Text(string name, string value, string description, string? key = null) =>
        Visit(new(name, ParameterType.Text, description, key), Value.Of(value)).Text;

    /// <summary>One of a few words, given and returned as its index, which suits an enumeration.</summary>
    public int Choice(string name, int value, string[] words, string description, string? key = null) =>
        Array.IndexOf(words, Visit(new(name, ParameterType.Text, description, key) { Words = words }, Value.Of(words[value])).Text);

    public Vec3 Point(string name, Vec3 value, string description, string? key = null) =>
        Visit(new(name, ParameterType.Point, description, key), Value.Point(value)).Triple;

    public Vec3 Vector(string name, Vec3 value, string description, string? key = null) =>
        Visit(new(name, ParameterType.Vector, description, key), Value.Vector(value)).Triple;

    /// <summary>A plain colour. In .sc, the number after <paramref name="scaleKey"/> multiplies it.</summary>
    public Rgb Color(string name, Rgb value, string description, string? key = null, string? scaleKey = null) =>
        Visit(new(name, ParameterType.Color, description, key) { ScaleKey = scaleKey }, Value.Of(value)).Color;

    /// <summary>A colour, a texture's name or an image file.</summary>
    public ColorInput Input(string name, ColorInput value, string description, string? key = null)
    {
        Value present = value.Texture is null ? Value.Of(value.Constant) : Value.Element(value.Texture);
        Value given = Visit(new(name, ParameterType.ColorInput, description, key), present);
        return given.Reference is Texture texture ? new ColorInput(value.Constant, texture) : given.Color;
    }

    /// <summary>A texture's name or an image file.</summary>
    public Texture? Texture(string name, Texture? value, string description, string? key = null) =>
        (Texture?)Visit(new(name, ParameterType.Texture, description, key), Value.Element(value)).Reference;

    /// <summary>The name of a shader that was declared earlier.</summary>
    public Shader? Shader(string name, Shader? value, string description, string? key = null) =>
        (Shader?)Visit(new(name, ParameterType.Shader, description, key), Value.Element(value)).Reference;

    public Transform Matrix(string name, Transform value, string description, string? key = null) =>
        Visit(new(name, ParameterType.Matrix, description, key), Value.Of(value)).Matrix;

    /// <summary>In .sc, a count and that many points.</summary>
    public ImmutableArray<Vec3> Points(string name, ImmutableArray<Vec3> value, string description, string? key = null) =>
        Wrap(Visit(new(name, ParameterType.Points, description, key), Value.Points(Unwrap(value))).Triples);

    /// <summary>In .sc, a count and that many numbers.</summary>
    public ImmutableArray<float> Numbers(string name, ImmutableArray<float> value, string description, string? key = null) =>
        Wrap(Visit(new(name, ParameterType.Numbers, description, key), Value.Of(Unwrap(value))).Numbers);

    /// <summary>In .sc, a count and that many groups of whole numbers.</summary>
    public ImmutableArray<int> Wholes(string name, ImmutableArray<int> value, string description, int group = 1, string? key = null) =>
        Wrap(Visit(new(name, ParameterType.Wholes, description, key) { Group = group }, Value.Of(Unwrap(value))).Wholes);

    internal MeshValues<Vec3> Normals(string name, MeshValues<Vec3> value, string description)
    {
        Value given = Visit(new(name, ParameterType.Normals, description, null), Value.Vectors(Unwrap(value.Values), value.Interpolation));
        return new MeshValues<Vec3>(Wrap(given.Triples), given.Interpolation);
    }

    internal MeshValues<Vec2> Uvs(string name, MeshValues<Vec2> value, string description)
    {
        Value given = Visit(new(name, ParameterType.Uvs, description, null), Value.Of(Unwrap(value.Values), value.Interpolation));
        return new MeshValues<Vec2>(Wrap(given.Pairs), given.Interpolation);
    }

    /// <summary>A shader's main colour, which the parameter <c>texture</c> replaces.</summary>
    internal ColorInput MainColor(string name, ColorInput value, string description, string key)
    {
        ColorInput color = Input(name, value, description, key);
        Texture? texture = Texture("texture", null, "An image or texture in place of that colour.");
        return texture is null ? color : new ColorInput(color.Constant, texture);
    }

    /// <summary>Returns the value that the scene gives, of the declared type and in range, or else the present one.</summary>
    internal abstract Value Visit(in Declaration declaration, in Value present);

    private static ImmutableArray<T> Wrap<T>(T[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);

    private static T[] Unwrap<T>(ImmutableArray<T> items) => ImmutableCollectionsMarshal.AsArray(items) ?? [];
}
