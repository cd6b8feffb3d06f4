using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>Reads statements to the end of the file. After an error it finds the next one, so that every problem is reported.</summary>
internal abstract class StatementLoop : Parser<Token, Value>
{
    public void Read(ByteSource source, Reading reading) => this.Parse(new Lexer(source), reading);

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        var reading = Reading.Of(ref state);
        result = default;
        while (state.HasCurrent && !reading.Sink.IsStopped)
        {
            long start = state.Location;
            reading.Start = reading.Key = state.Current;
            try
            {
                if (ReadStatement(ref state, ref expecteds, reading))
                    continue;
            }
            catch (SceneException error) when (error.Diagnostics[0].Location.Line > 0)
            {
                reading.Sink.Report(error.Diagnostics[0]);
                Abandon(reading);
                if (error.Diagnostics[0].Message == Terminal.Current(ref state).Spelling)
                    break;
            }
            SkipToStatement(ref state, reading, start);
        }
        return true;
    }

    /// <summary>The grammar of what follows a statement's first word, or null if no statement starts so.</summary>
    protected abstract Parser<Token, Value>? After(string word);

    /// <summary>Reports a token that starts no statement, or throws.</summary>
    protected abstract void ReportUnknown(Reading reading, ReadOnlySpan<Token> ahead);

    /// <summary>Tells the sink that the statement being read will not come.</summary>
    protected abstract void Abandon(Reading reading);

    protected abstract bool CanResumeAt(Reading reading, ReadOnlySpan<Token> ahead, bool startsLine);

    private bool ReadStatement(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, Reading reading)
    {
        Token first = state.Current;
        if (first.Kind == TokenKind.Fault)
            throw reading.Unexpected(first, "a statement");
        if (first.Kind != TokenKind.Word || After(first.Text) is not { } rest)
        {
            ReportUnknown(reading, state.LookAhead(2));
            return false;
        }
        state.Advance();
        reading.ValueLocation = reading.At(Terminal.Current(ref state));
        expecteds.Clear();
        if (rest.TryParse(ref state, ref expecteds, out _))
            return true;
        var labels = new List<string>();
        foreach (Expected<Token> expected in expecteds.AsSpan())
            labels.Add(expected.Label!);
        throw reading.Unexpected(Terminal.Current(ref state), string.Join(" or ", labels.Distinct()));
    }

    private void SkipToStatement(ref ParseState<Token> state, Reading reading, long start)
    {
        int line = reading.Key.Line;
        while (state.HasCurrent && state.Current.Kind != TokenKind.Fault)
        {
            Token token = state.Current;
            if (state.Location > start && token.Kind == TokenKind.Word && CanResumeAt(reading, state.LookAhead(2), token.Line > line))
                return;
            line = token.Line;
            state.Advance();
        }
    }
}
