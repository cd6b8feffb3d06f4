using System.Globalization;
using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sca;

/// <summary>A .sca file, in which statements of the stream and the manual's blocks may be mixed.</summary>
internal sealed class ScaFile : StatementLoop
{
    private static readonly Parser<Token, Value> ParameterRule = new Chosen((reading, name) =>
        Name.Then(ScaValues.Typed(name.Text)).Step((_, value) => Set((ScaReading)reading, name, value)));

    private static readonly Parser<Token, Value> TypeRule = Name.Do((reading, type) => reading.Type = type.Text);

    private static readonly Parser<Token, Value> Block = Open.Do((reading, _) => reading.InBlock = true).Then(new KeyTable("a block")
    {
        ["type"] = TypeRule,
        ["param"] = ParameterRule,
        ["parameter"] = ParameterRule,
        ["p"] = ParameterRule,
    });

    private static readonly Dictionary<string, Parser<Token, Value>> Rules = BuildRules();

    protected override Parser<Token, Value>? After(string word) => Rules.GetValueOrDefault(word);

    protected override void ReportUnknown(Reading reading, ReadOnlySpan<Token> ahead) =>
        throw reading.Unexpected(ahead[0], "a statement", Spelling.Hint(ahead[0].Text, [.. StreamWords.Statements, "parameter", "param"]));

    protected override void Abandon(Reading reading)
    {
        var stream = (ScaReading)reading;
        // What a lost parameter was meant for would only fail in turn.
        stream.Spoiled = After(reading.Start.Spelling ?? "") == ParameterRule;
        if (!stream.Spoiled)
            reading.Sink.Run(new Statement(StatementKind.Failed, stream.Name, Location: reading.At(reading.Start)));
    }

    protected override bool CanResumeAt(Reading reading, ReadOnlySpan<Token> ahead, bool startsLine)
    {
        var stream = (ScaReading)reading;
        bool resumes = startsLine && After(ahead[0].Text) is { } rule && !(stream.InBlock && rule == ParameterRule);
        stream.InBlock &= !resumes;
        return resumes;
    }

    private static Value Set(ScaReading reading, Token name, Value value)
    {
        if (reading.InBlock && name.Is("geometry") && value is { Kind: ValueKind.Text, Count: 1 })
            reading.Type = value.Text;
        else
            reading.Sink.Set(new Parameter(name.Text, value, reading.At(name)));
        return value;
    }

    private static Dictionary<string, Parser<Token, Value>> BuildRules()
    {
        Parser<Token, Value> name = Name.Do((reading, value) => reading.Name = value.Text);
        var rules = new Dictionary<string, Parser<Token, Value>>();
        void Add(StatementKind kind, Parser<Token, Value> operands, params string[] shortForms)
        {
            Parser<Token, Value> rule = operands.Do((reading, last) => reading.Finish(kind, last.Reference as CodeBlock));
            foreach (string word in (string[])[StreamWords.Statements[(int)kind], .. shortForms])
                rules[word] = rule;
        }

        Parser<Token, Value> declaration = name.Then(IfNext(TokenKind.Open, Block, TypeRule));
        rules["parameter"] = rules["param"] = rules["p"] = ParameterRule;
        Add(StatementKind.Shader, declaration, "shd", "s");
        Add(StatementKind.Modifier, declaration, "mod", "m");
        Add(StatementKind.Texture, declaration);
        Add(StatementKind.Geometry, declaration, "geom", "g");
        Add(StatementKind.Light, declaration, "l");
        Add(StatementKind.Camera, declaration, "cam", "c");
        Add(StatementKind.Sensor, declaration);
        Add(StatementKind.Instance, declaration, "inst", "i");
        Add(StatementKind.Options, name.Then(IfNext(TokenKind.Open, Block, Nothing)), "opt", "o");
        Add(StatementKind.Include, name, "inc");
        Add(StatementKind.SearchPath, TypeRule.Then(name));
        Add(StatementKind.Remove, name);
        Add(StatementKind.Frame, Whole.Do((reading, frame) => reading.Name = frame.Whole.ToString(CultureInfo.InvariantCulture)));
        Add(StatementKind.Reset, Nothing);
        Add(StatementKind.Plugin, TypeRule.Then(name).Then(Code), "plug");
        return rules;
    }
}
