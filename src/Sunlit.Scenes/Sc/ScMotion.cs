using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The keys that place a camera or an instance: one transform, or <c>steps</c>, <c>times</c> and that many.</summary>
internal static class ScMotion
{
    private static readonly Parser<Token, Value> Steps = Whole.Noted("steps");
    private static readonly Parser<Token, Value> NamedSteps = Name.Then(Steps);
    private static readonly Parser<Token, Value> OneKey = MatrixGrammar.Matrix.Do(AddKey);
    private static readonly Parser<Token, Value> TransformRule = new Chosen((_, token) => token.Is("steps") ? NamedSteps : OneKey);
    private static readonly Parser<Token, Value> Times = Pair.Noted("times");
    private static readonly Parser<Token, Value> Rows = MatrixGrammar.Rows.Do(AddKey);
    private static readonly Parser<Token, Value> Columns = MatrixGrammar.Columns.Do(AddKey);

    public static void AddRules(KeyTable table)
    {
        table["transform"] = TransformRule;
        table["steps"] = Steps;
        table["times"] = Times;
        table["row"] = Rows;
        table["col"] = Columns;
        table.AtBrace = OneKey;
    }

    public static void AddKey(ScReading reading, Value matrix) =>
        reading.Transforms.Add(new Parameter("transform", matrix, reading.ValueLocation));

    /// <summary>Turns what the block said into parameters.</summary>
    public static void Finish(ScReading reading, ParameterList list)
    {
        List<Parameter> keys = reading.Transforms;
        int steps = reading.Notes.IndexOf("steps");
        if (steps < 0)
        {
            if (keys.Count > 1)
                throw new SceneException("there is more than one transform; for motion, give 'steps' and 'times'", keys[1].Location);
            if (keys.Count == 1)
                list.Set(keys[0]);
            return;
        }
        Parameter count = reading.Notes[steps];
        if (count.Value.Whole != keys.Count)
            throw new SceneException($"steps is {count.Value.Whole}, but {keys.Count} transforms follow", count.Location);
        list.Set(count with { Name = "transform.steps" });
        if (reading.Notes.IndexOf("times") is >= 0 and int times)
        {
            Vec2 span = reading.Notes[times].Value.Pairs[0];
            list.Set(new Parameter("transform.times", Value.Of([span.X, span.Y]), reading.Notes[times].Location));
        }
        for (int key = 0; key < keys.Count; key++)
            list.Set(keys[key] with { Name = $"transform[{key}]" });
    }
}
