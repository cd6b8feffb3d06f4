using Sunlit.Java.Library.Lang;
using Sunlit.Java.Syntax;

namespace Sunlit.Java.Hosting;

/// <summary>
/// Reads the driver that Blender's exporter writes: a <c>build()</c> that only includes files whose names are text and the frame
/// number. It needs no compiler, and so costs an animation nothing.
/// </summary>
internal static class FrameDriver
{
    /// <summary>Gives the files to include, or null if the code does anything else.</summary>
    public static List<(string Name, SourceLocation At)>? IncludesOf(string java, SourceLocation start, int frame)
    {
        if (Parser.Parse(java, start).Body.Members is not [MethodDeclaration { Name: "build", Parameters: [], Body: { } body }])
            return null;
        List<(string, SourceLocation)> includes = [];
        foreach (Statement statement in body.Statements)
        {
            if (statement is not Evaluation { Expression: Call { Target: null, Name: "include" or "parse", Arguments: [var name] } call }
                || ValueOf(name, frame, depth: 0) is not string file)
                return null;
            includes.Add((file, call.At));
        }
        return includes;
    }

    private static object? ValueOf(Expression expression, int frame, int depth) => expression switch
    {
        Literal { Value: string text } => text,
        Call { Target: null, Name: "currentFrame" or "getCurrentFrame", Arguments: [] } => frame,
        Binary { Operator: "+" } sum when depth < 16 => (ValueOf(sum.Left, frame, depth + 1), ValueOf(sum.Right, frame, depth + 1)) switch
        {
            (string left, string right) => left + right,
            (string left, int right) => left + JavaString.valueOf(right),
            (int left, string right) => JavaString.valueOf(left) + right,
            _ => null,
        },
        _ => null,
    };
}
