using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>Blocks that hold Java. Each becomes a <c>plugin</c> statement, and a declaration of the type that it registers.</summary>
internal static class ScCode
{
    public static KeyTable AddRules(KeyTable table)
    {
        table["type"] = Name;
        table["name"] = ScRules.NameRule;
        table["typename"] = Name.Noted("typename");
        table.AtCode = Code.Noted("code");
        return table;
    }

    /// <summary>Gives the name of the type.</summary>
    public static string SendPlugin(ScReading reading, string kind)
    {
        int code = reading.Notes.IndexOf("code");
        if (code < 0 && !reading.Notes.Has("typename"))
            throw reading.Error($"this {reading.TypeWord} block has no <code>");
        string type = reading.Notes.ValueOr("typename", Value.Of($"janino_{reading.Name}")).Text;
        if (code >= 0)
        {
            Parameter block = reading.Notes[code];
            reading.Sink.Run(new Statement(StatementKind.Plugin, type, kind, block.Location) { Code = (CodeBlock)block.Value.Reference! });
        }
        return type;
    }
}
