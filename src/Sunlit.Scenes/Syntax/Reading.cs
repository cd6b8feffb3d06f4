using Pidgin;
using Pidgin.Configuration;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>The state of reading one text file. It travels as Pidgin's configuration, so that the grammar itself can be static.</summary>
internal class Reading(string file, long? length, IStatementSink sink) : IConfiguration<Token>
{
    public string File => file;
    public IStatementSink Sink => sink;

    /// <summary>The first word of the statement being read.</summary>
    public Token Start { get; set; }

    /// <summary>The latest key.</summary>
    public Token Key { get; set; }

    /// <summary>The first token after that key.</summary>
    public SourceLocation ValueLocation { get; set; }

    // Tokens know their own places.
    public Func<Token, SourcePosDelta> SourcePosCalculator { get; } = _ => SourcePosDelta.Zero;

    public IArrayPoolProvider ArrayPoolProvider { get; } = new PlainArrays();

    public static Reading Of(ref ParseState<Token> state) => (Reading)state.Configuration;

    /// <summary>Whether the file is long enough to hold so many numbers. Only then may a count size an array.</summary>
    public bool CouldHold(long numbers) => 2 * numbers <= length;

    public SourceLocation At(in Token token) => token.Kind == TokenKind.End ? At(Start) : new(file, token.Line, token.Column);

    public void Warn(string message, SourceLocation location) => sink.Report(Diagnostic.Warning(message, location));

    /// <summary>The error for a token that is not what the grammar needs.</summary>
    public SceneException Unexpected(in Token found, string expected, string advice = "")
    {
        if (found.Kind == TokenKind.Fault)
            return new SceneException(found.Text, At(found));
        if (found.Kind == TokenKind.End)
            return new SceneException($"the file ends inside this '{Start.Text}', where it needs {expected}", At(Start));
        if (advice.Length == 0 && found.Kind == TokenKind.Word)
            advice = NumberSyntax.Advice(found.Text);
        return new SceneException($"expected {expected}, but found {Quote(found)}{advice}", At(found));
    }

    public static string Quote(in Token token) =>
        token.Kind == TokenKind.Code ? "a block of code" : token.Text.Length > 60 ? $"'{token.Text[..60]}…'" : $"'{token.Text}'";
}
