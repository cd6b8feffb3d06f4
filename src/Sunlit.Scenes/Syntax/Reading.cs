using System.Buffers;
using Pidgin;
using Pidgin.Configuration;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Statements;
using static Sunlit.Scenes.Syntax.Rules;

namespace Sunlit.Scenes.Syntax;

/// <summary>The state of reading one text file. It travels as Pidgin's configuration, so that the grammar itself can be static.</summary>
internal abstract class Reading(ByteSource source, IStatementSink sink) : IConfiguration<Token>, IArrayPoolProvider
{
    private readonly PlainArrays<Token> _tokens = new();
    private readonly PlainArrays<Expected<Token>> _expectations = new();
    private SceneException? _failure;

    public string File => source.Path;
    public IStatementSink Sink => sink;

    /// <summary>The first word of the statement being read.</summary>
    public Token Start { get; private set; }

    /// <summary>The latest key.</summary>
    public Token Key { get; set; }

    /// <summary>Within a step, the first token of its rule.</summary>
    public Token First { get; set; }

    public SourceLocation Here => At(First);

    /// <summary>The product so far of a transform's operations.</summary>
    public Transform Product { get; set; }

    // Tokens know their own places.
    public Func<Token, SourcePosDelta> SourcePosCalculator { get; } = _ => SourcePosDelta.Zero;

    public IArrayPoolProvider ArrayPoolProvider => this;

    /// <summary>Statements to the end of the file. After an error it skips to the next, so that every problem is reported.</summary>
    public static Rule Statements(Rule statement, Func<Rule> skip) => Choose(reading => reading.Begin() ? Nothing : Never)
        .Then(statement.RecoverWith(error => Nothing.Also((reading, _) => reading.Report(error)).Then(skip())))
        .Repeated();

    /// <summary>Passes over tokens until the rule could match.</summary>
    public static Rule SkipTo(Rule resume) =>
        Anything.SkipUntil(Ahead(resume.Or(One(TokenKind.Fault)).Or(One(TokenKind.End)))).Then(Nothing);

    public ArrayPool<T> GetArrayPool<T>() => _expectations as PlainArrays<T> ?? _tokens as PlainArrays<T> ?? new PlainArrays<T>();

    /// <summary>Whether the file is long enough to hold so many numbers. Only then may a count size an array.</summary>
    public bool CouldHold(long numbers) => 2 * numbers <= source.Length;

    public SourceLocation At(in Token token) => token.Kind == TokenKind.End ? At(Start) : new(File, token.Line, token.Column);

    public void Warn(string message, SourceLocation location) => sink.Report(Diagnostic.Warning(message, location));

    /// <summary>An error of the statement as a whole.</summary>
    public SceneException Error(string message) => new(message, At(Start));

    /// <summary>The error for a token that is not what the grammar needs.</summary>
    public SceneException Unexpected(in Token found, string expected, string advice = "")
    {
        if (found.Kind == TokenKind.Fault)
            return new SceneException(found.Text, At(found));
        if (found.Kind == TokenKind.End)
            return Error($"the file ends inside this '{Start.Text}', where it needs {expected}");
        if (advice.Length == 0 && found.Kind == TokenKind.Word)
            advice = NumberSyntax.Advice(found.Text);
        return new SceneException($"expected {expected}, but found {found.Quoted}{advice}", At(found));
    }

    /// <summary>Makes a rule fail, perhaps for a better reason than a list of what was expected.</summary>
    public static bool Fail(ref ParseState<Token> state, SceneException? reason = null)
    {
        if (reason is not null)
            ((Reading)state.Configuration)._failure = reason;
        state.SetError(default, false, state.Location, null);
        return false;
    }

    public void Read(Rule file)
    {
        try
        {
            file.Parse(new Lexer(source), this);
        }
        catch (InsufficientMemoryException)
        {
            throw Error("put this block's 'type' before its long lists of numbers");
        }
    }

    /// <summary>Forgets the last statement.</summary>
    protected abstract void Clear();

    /// <summary>Tells the sink that the statement being read will not come.</summary>
    protected abstract void Abandon();

    private bool Begin()
    {
        Start = First;
        Clear();
        return Start.Kind != TokenKind.End && !sink.IsStopped;
    }

    private void Report(ParseError<Token> error)
    {
        IEnumerable<string> labels = error.Expected.Select(expected => expected.Label).OfType<string>().Distinct();
        sink.Report((_failure ?? Unexpected(First, string.Join(" or ", labels))).Diagnostics[0]);
        _failure = null;
        Abandon();
    }

    /// <summary>The shared pool would have to be compiled at start-up. Only the search for a type makes an array grow.</summary>
    private sealed class PlainArrays<T> : ArrayPool<T>
    {
        private const int Short = 16;

        // Each choice that fails borrows a short array for what it expected.
        private readonly Stack<T[]> _spares = [];

        public override T[] Rent(int length) => length > Limits.TokensAhead ? throw new InsufficientMemoryException()
            : length <= Short && _spares.TryPop(out T[]? spare) ? spare
            : new T[Math.Max(length, Short)];

        public override void Return(T[] array, bool clearArray = false)
        {
            if (array.Length == Short)
                _spares.Push(array);
        }
    }
}
