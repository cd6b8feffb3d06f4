using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Sca;

/// <summary>The state of reading one .sca file: the operands of the statement in hand.</summary>
internal sealed class ScaReading(ByteSource source, IStatementSink sink) : Reading(source, sink)
{
    // What a lost parameter was meant for would only fail in turn.
    private bool _lostParameter;

    public string Name { get; set; } = "";
    public string Type { get; set; } = "";
    public bool InBlock { get; set; }

    public static bool IsParameter(Token keyword) => keyword.Spelling is "parameter" or "param" or "p";

    public void Set(Value value)
    {
        if (InBlock && First.Is("geometry") && value is { Kind: ValueKind.Text, Count: 1 })
            Type = value.Text;
        else
            Sink.Set(new Parameter(First.Text, value, Here));
    }

    public void Finish(StatementKind kind, Value last)
    {
        if (InBlock && Type.Length == 0 && kind != StatementKind.Options)
            throw Error($"this {Start.Text} has no '{(kind == StatementKind.Instance ? "param geometry" : "type")}'");
        if (_lostParameter && kind <= StatementKind.Options)
            (kind, _lostParameter) = (StatementKind.Failed, false);
        Sink.Run(new Statement(kind, Name, Type, At(Start)) { Code = last.Reference as CodeBlock });
    }

    protected override void Clear() => (Name, Type, InBlock) = ("", "", false);

    protected override void Abandon()
    {
        _lostParameter = IsParameter(Start);
        if (!_lostParameter)
            Sink.Run(new Statement(StatementKind.Failed, Name, Location: At(Start)));
    }
}
