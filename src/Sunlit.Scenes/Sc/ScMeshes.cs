using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>Lists with no count of their own. Other keys say how long they are; if those come later, all the numbers are taken.</summary>
internal static class ScMeshes
{
    public static readonly Parser<Token, Value> ForEachFace =
        new Chosen((reading, _) => new NumberRun(ValueKind.Whole, Needed((ScReading)reading, Interpolation.Face)));

    public static Parser<Token, Value> BezierNet => new Chosen((reading, _) =>
    {
        ParameterList given = ((ScReading)reading).Parameters;
        long count = given.Has("nv") ? (long)given.ValueOr("nu", default).Whole * given.ValueOr("nv", default).Whole : NumberRun.All;
        return new NumberRun(ValueKind.Point, count is >= 0 and <= Limits.Elements ? count : NumberRun.All, Interpolation.Vertex);
    });

    public static Parser<Token, Value> HairPoints => Count
        .Step((reading, count) => count.Whole % 3 == 0
            ? count
            : throw new SceneException("the count of a hair's points is of numbers, three to a point", reading.ValueLocation))
        .Bind(count => new NumberRun(ValueKind.Point, count.Whole / 3, Interpolation.Vertex));

    public static Parser<Token, Value> Spread(ValueKind kind) => new Chosen((reading, token) =>
    {
        Interpolation spread = StreamWords.FindInterpolation(token.Text)
            ?? throw reading.Unexpected(token, "'none', 'vertex', 'face' or 'facevarying'");
        return Name.Then(new NumberRun(kind, Needed((ScReading)reading, spread), spread));
    });

    private static long Needed(ScReading reading, Interpolation spread)
    {
        ParameterList given = reading.Parameters;
        (string faces, int corners) = reading.Type!.Default is QuadMesh ? ("quads", 4) : ("triangles", 3);
        int index = given.IndexOf(spread == Interpolation.Vertex ? "points" : faces);
        return spread == Interpolation.None ? 0
            : index < 0 ? NumberRun.All
            : given[index].Value.Count / (spread == Interpolation.Face ? corners : 1);
    }
}
