using Sunlit.Java.Library;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Writes one method's statements. Every break and continue becomes a goto, which serves labels and switches alike.</summary>
internal sealed class StatementWriter(CodeText text, JavaType returns)
{
    private readonly List<Exit> _exits = [];

    public void Write(Statement statement, Scope scope) => Write(statement, scope, []);

    private static string Condition(Expression condition, Scope scope) =>
        new ExpressionWriter(scope).WriteAs(condition, JavaType.Boolean).Code;

    private void Write(Statement statement, Scope scope, string[] labels)
    {
        var expressions = new ExpressionWriter(scope);
        switch (statement)
        {
            case Block block:
                var inner = new Scope(scope);
                text.Line("{");
                block.Statements.ForEach(each => Write(each, inner));
                text.Line("}");
                break;
            case Locals locals:
                locals.Variables.ForEach(variable => WriteLocal(variable, scope));
                break;
            case LocalClass local:
                ClassBinder.TranslateLocal(local.Class, scope);
                break;
            case Evaluation evaluation:
                text.Line(statement.At, expressions.WriteEffect(evaluation.Expression) + ";");
                break;
            case If choice:
                WriteBraced(choice.At, $"if ({Condition(choice.Condition, scope)})", choice.Then, scope);
                if (choice.Otherwise is { } otherwise)
                    WriteBraced(otherwise.At, "else", otherwise, scope);
                break;
            case For or ForEach or DoWhile:
                WriteLoop(statement, new Scope(scope), labels);
                break;
            case Labelled labelled:
                string[] all = [.. labels, labelled.Label];
                WithExit(new Exit(all, scope.Translator.UniqueName("end"), null, TakesPlainBreak: false), () =>
                    Write(labelled.Body, scope, all));
                break;
            case Jump jump:
                WriteJump(jump);
                break;
            case Return { Value: null } when !returns.Is(JavaType.Void):
                throw new SceneException($"this method must return {returns}", statement.At);
            case Return exit:
                text.Line(exit.At, $"return {(exit.Value is { } value ? expressions.WriteAs(value, returns).Code : "")};");
                break;
            case Throw thrown:
                text.Line(thrown.At, $"throw {expressions.WriteAs(thrown.Value, JavaType.Of(typeof(Throwable))).Code};");
                break;
            case Synchronized locked:
                WriteBraced(locked.At, $"lock ({expressions.WriteAs(locked.Lock, JavaType.Object).Code})", locked.Body, scope);
                break;
            case Switch choice:
                WriteSwitch(choice, new Scope(scope));
                break;
            case Try attempt:
                WriteTry(attempt, scope);
                break;
        }
    }

    private void WriteBraced(SourceLocation at, string header, Statement body, Scope scope)
    {
        text.Line(at, header + " {");
        Write(body, new Scope(scope));
        text.Line("}");
    }

    private void WriteLocal(Variable variable, Scope scope)
    {
        JavaType type = scope.Resolve(variable.Type);
        string initial = variable.Initial is null ? "" : " = " + new ExpressionWriter(scope).WriteAs(variable.Initial, type).Code;
        text.Line(variable.At, $"{type.Code} {scope.Declare(variable, type).Code}{(initial.Length > 0 ? initial : " = default")};");
    }

    private void WithExit(Exit exit, Action write)
    {
        _exits.Add(exit);
        text.Line("{");
        write();
        text.Line($"{exit.Break}: ; }}");
        _exits.RemoveAt(_exits.Count - 1);
    }

    private void WriteJump(Jump jump)
    {
        Exit? exit = _exits.FindLast(each => jump.Label is not null ? each.Labels.Contains(jump.Label)
            : jump.IsContinue ? each.Continue is not null
            : each.TakesPlainBreak);
        string target = (jump.IsContinue ? exit?.Continue : exit?.Break)
            ?? throw new SceneException(
                jump.Label is null ? "this is not inside a loop" : $"no loop around this is labelled '{jump.Label}'", jump.At);
        text.Line(jump.At, $"goto {target};");
    }

    private void WriteLoop(Statement loop, Scope scope, string[] labels)
    {
        var exit = new Exit(labels, scope.Translator.UniqueName("end"), scope.Translator.UniqueName("next"), TakesPlainBreak: true);
        WithExit(exit, () =>
        {
            Statement body = loop switch
            {
                For counted => OpenFor(counted, scope),
                ForEach each => OpenForEach(each, scope),
                _ => OpenDo((DoWhile)loop),
            };
            Write(body, new Scope(scope));
            text.Line($"{exit.Continue}: ; }}");
            if (loop is DoWhile { Condition: var condition })
                text.Line(condition.At, $"while ({Condition(condition, scope)});");
        });
    }

    private Statement OpenDo(DoWhile loop)
    {
        text.Line("do {");
        return loop.Body;
    }

    private Statement OpenFor(For loop, Scope scope)
    {
        loop.Start.ForEach(start => Write(start, scope));
        string steps = string.Join(", ", loop.Steps.Select(new ExpressionWriter(scope).WriteEffect));
        text.Line(loop.At, $"for (; {(loop.Condition is null ? "" : Condition(loop.Condition, scope))}; {steps}) {{");
        return loop.Body;
    }

    private Statement OpenForEach(ForEach loop, Scope scope)
    {
        Term items = new ExpressionWriter(scope).Write(loop.Items);
        JavaType type = scope.Resolve(loop.Item.Type);
        string next = scope.Translator.UniqueName("item");
        string source = items.Type.Rank > 0
            ? items.Code
            : Conversions.Operation(nameof(Operations.Each), items.AssignTo(JavaType.Of(typeof(Iterable)), loop.Items.At).Code);
        Term item = items.Type.Rank > 0
            ? new Term(next, items.Type.Element).AssignTo(type, loop.Item.At)
            : new Term(next, JavaType.Object).CastTo(items.Type.Arguments is [var held] ? held : type, loop.Item.At)
                .AssignTo(type, loop.Item.At);
        text.Line(loop.At, $"foreach (var {next} in {source}) {{ {type.Code} {scope.Declare(loop.Item, type).Code} = {item.Code};");
        return loop.Body;
    }

    /// <summary>Tests, then jumps into one run of statements: so cases fall through, and need not be constants to C#.</summary>
    private void WriteSwitch(Switch choice, Scope scope)
    {
        var expressions = new ExpressionWriter(scope);
        Term value = expressions.Write(choice.Value);
        JavaType type = value.Type.Is(JavaType.String) ? JavaType.String : JavaType.Int;
        string chosen = scope.Translator.UniqueName("chosen");
        string[] labels = [.. choice.Cases.Select(_ => scope.Translator.UniqueName("case"))];
        var exit = new Exit([], scope.Translator.UniqueName("end"), null, TakesPlainBreak: true);
        WithExit(exit, () =>
        {
            text.Line(choice.At, $"var {chosen} = {value.AssignTo(type, choice.Value.At).Code};");
            foreach ((SwitchCase each, string label) in choice.Cases.Zip(labels))
            {
                if (each.Value is { } wanted)
                    text.Line(wanted.At, $"if ({chosen} == {expressions.WriteAs(wanted, type).Code}) goto {label};");
            }
            text.Line($"goto {(choice.Cases.FindIndex(each => each.Value is null) is >= 0 and int index ? labels[index] : exit.Break)};");
            foreach ((SwitchCase each, string label) in choice.Cases.Zip(labels))
            {
                text.Line($"{label}: ;");
                each.Statements.ForEach(statement => Write(statement, scope));
            }
        });
    }

    private void WriteTry(Try attempt, Scope scope)
    {
        WriteBraced(attempt.At, "try", attempt.Body, scope);
        foreach ((Variable variable, Block body) in attempt.Catches)
        {
            var inner = new Scope(scope);
            JavaType type = scope.Resolve(variable.Type);
            if (!type.Widens(JavaType.Of(typeof(Throwable))))
                throw new SceneException($"{type} is not an exception", variable.Type.At);
            string fault = scope.Translator.UniqueName("fault");
            string test =
                $"{Conversions.Operation(nameof(Operations.AsThrowable), fault)} is {type.Code} {inner.Declare(variable, type).Code}";
            WriteBraced(variable.At, $"catch (global::System.Exception {fault}) when ({test})", body, inner);
        }
        if (attempt.Finally is { } last)
            WriteBraced(last.At, "finally", last, scope);
    }

    /// <summary>A statement that a break can leave, with the C# labels to go to.</summary>
    private sealed record Exit(string[] Labels, string Break, string? Continue, bool TakesPlainBreak);
}
