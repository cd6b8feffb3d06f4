using System.Runtime.InteropServices;
using Pidgin;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Sc;

/// <summary>The oldest form of a mesh: two counts, a <c>v</c> line of position, normal and UV for each point, and <c>t</c> lines.</summary>
internal sealed class LegacyMesh : Parser<Token, Value>
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        var reading = (ScReading)Reading.Of(ref state);
        result = default;
        if (reading.TypeWord is not ("mesh" or "flat-mesh"))
            throw reading.Unexpected(state.Current, "a key or '}'", $"; there are more numbers than '{reading.Key.Text}' takes");
        if (!Grammar.Count.TryParse(ref state, ref expecteds, out Value pointCount)
            || !Grammar.Count.TryParse(ref state, ref expecteds, out Value faceCount))
        {
            return false;
        }

        int capacity = reading.CouldHold(9L * pointCount.Whole) ? pointCount.Whole : 0;
        List<Vec3> points = new(capacity), normals = new(capacity);
        List<Vec2> uvs = new(capacity);
        List<int> indices = new(reading.CouldHold(4L * faceCount.Whole) ? 3 * faceCount.Whole : 0);
        Span<float> numbers = new float[8];
        for (int point = 0; point < pointCount.Whole; point++)
        {
            ReadLine(ref state, "v", numbers);
            points.Add(new Vec3(numbers[0], numbers[1], numbers[2]));
            normals.Add(new Vec3(numbers[3], numbers[4], numbers[5]));
            uvs.Add(new Vec2(numbers[6], numbers[7]));
        }
        for (int face = 0; face < faceCount.Whole; face++)
        {
            ReadLine(ref state, "t", numbers[..3]);
            indices.AddRange(MemoryMarshal.Cast<float, int>(numbers[..3]));
        }

        reading.Set("points", Value.Points([.. points]));
        reading.Set("triangles", Value.Of(indices.ToArray()));
        bool isLight = reading.Type!.Default is Light;
        if (!isLight && reading.TypeWord == "mesh")
            reading.Set("normals", Value.Vectors([.. normals], Interpolation.Vertex));
        if (!isLight)
            reading.Set("uvs", Value.Of(uvs.ToArray(), Interpolation.Vertex));
        return true;
    }

    private static void ReadLine(ref ParseState<Token> state, string letter, Span<float> numbers)
    {
        if (!Terminal.Current(ref state).Is(letter))
            throw Reading.Of(ref state).Unexpected(Terminal.Current(ref state), $"'{letter}'");
        state.Advance();
        bool whole = letter == "t";
        if (NumberRun.Fill(ref state, numbers, whole) < numbers.Length)
            throw Reading.Of(ref state).Unexpected(Terminal.Current(ref state), whole ? "a whole number" : "a number");
    }
}
