using System.Globalization;
using System.Runtime.CompilerServices;
using Sunlit.Java.Library;
using Sunlit.Java.Syntax;
using Sunlit.Java.Types;
using Class = Sunlit.Java.Library.Lang.Class;

namespace Sunlit.Java.Translation;

/// <summary>Gives an expression's C# and its Java type. This part has literals, arrays and assignments.</summary>
internal sealed partial class ExpressionWriter(Scope scope)
{
    public Term Write(Expression expression)
    {
        Term value = WriteAny(expression);
        return value.Type.Is(JavaType.Void)
            ? throw new SceneException("this method returns nothing, so it has no value", expression.At)
            : value;
    }

    public Term WriteAs(Expression expression, JavaType type) =>
        expression is ArrayItems items ? WriteItems(items, type) : Write(expression).AssignTo(type, expression.At);

    /// <summary>Gives what C# takes as a statement.</summary>
    public string WriteEffect(Expression expression)
    {
        Term value = WriteAny(expression);
        return value.Type.Is(JavaType.Void) ? value.Code : "_ = " + value.Code;
    }

    private static Term WriteLiteral(object? value)
    {
        string code = value switch
        {
            null => "((object)null)",
            bool flag => flag ? "true" : "false",
            char letter => $"'{Escape(letter)}'",
            string text => $"\"{string.Concat(text.Select(Escape))}\"",
            int => string.Create(CultureInfo.InvariantCulture, $"({value})"),
            _ => string.Create(CultureInfo.InvariantCulture, $"({value}{(value is long ? 'L' : value is float ? 'f' : 'd')})"),
        };
        return new Term(code, value is null ? JavaType.Null : JavaType.Of(value.GetType())) { IsConstant = true };
    }

    private static string Escape(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter == ' ' ? letter.ToString() : $"\\u{(int)letter:X4}";

    private static Term StorageOf(Term target, SourceLocation at) =>
        target.Storage ?? throw new SceneException("this is final, or is not a variable, so it cannot be changed", at);

    private Term WriteAny(Expression expression) => expression switch
    {
        _ when !RuntimeHelpers.TryEnsureSufficientExecutionStack() =>
            throw new SceneException("this expression is too long", expression.At),
        Literal literal => WriteLiteral(literal.Value),
        Identifier or Selection => WriteName(expression),
        ClassLiteral literal => new Term(
            $"{LibraryClass.CodeOf(typeof(Class))}.{nameof(Class.Of)}(typeof({scope.Resolve(literal.Type).Code}))",
            JavaType.Of(typeof(Class))),
        This self => WriteThis(self),
        Call call => WriteCall(call),
        NewObject creation => WriteNew(creation),
        NewArray creation => WriteNewArray(creation),
        Indexing indexing => Element(Write(indexing.Target), WriteAs(indexing.Index, JavaType.Int), indexing.At),
        Unary unary => Operators.Apply(unary.Operator, Write(unary.Operand), unary.At),
        Binary binary => Operators.Apply(binary.Operator, Write(binary.Left), Write(binary.Right), binary.At),
        Conditional choice =>
            Operators.Choose(WriteAs(choice.Condition, JavaType.Boolean), Write(choice.Then), Write(choice.Otherwise), choice.At),
        Cast cast => Write(cast.Operand).CastTo(scope.Resolve(cast.Type), cast.At),
        InstanceOf test => new Term($"((object){Write(test.Operand).Code} is {scope.Resolve(test.Type).Code})", JavaType.Boolean),
        Assignment assignment => WriteAssignment(assignment),
        Increment increment => WriteIncrement(increment),
        _ => throw new SceneException("expected a value", expression.At),
    };

    private static Term Element(Term array, Term index, SourceLocation at) => array.Type.Rank > 0
        ? Term.Variable($"{array.Code}[{index.Code}]", array.Type.Element, isFixed: false)
        : throw new SceneException($"{array.Type} is not an array", at);

    private Term WriteItems(ArrayItems array, JavaType type) => type.Rank > 0
        ? new Term($"(new {type.Code} {{ {string.Join(", ", array.Items.Select(item => WriteAs(item, type.Element).Code))} }})", type)
        : throw new SceneException($"braces give an array, not {type}", array.At);

    private Term WriteNewArray(NewArray creation)
    {
        JavaType type = scope.Resolve(creation.Type);
        if (creation.Items is { } items)
            return WriteItems(items, type);
        string[] lengths = [.. creation.Lengths.Select(length => WriteAs(length, JavaType.Int).Code)];
        string code = lengths is [string only]
            ? Conversions.Operation($"{nameof(Operations.NewArray)}<{type.Element.Code}>", only)
            : $"(({type.Code}){Conversions.Operation(nameof(Operations.NewArrays), [$"typeof({type.Code})", .. lengths])})";
        return new Term(code, type);
    }

    private Term WriteAssignment(Assignment assignment)
    {
        if (assignment.Operator.Length > 0)
            return WriteUpdate(assignment.Target, assignment.Operator, assignment.Value, assignment.At);
        Term target = StorageOf(Write(assignment.Target), assignment.Target.At);
        return new Term($"({target.Code} = {WriteAs(assignment.Value, target.Type).Code})", target.Type);
    }

    /// <summary>In Java, <c>a op= b</c> works in the wider type and casts back, and evaluates the parts of <c>a</c> once.</summary>
    private Term WriteUpdate(Expression place, string symbol, Expression operand, SourceLocation at)
    {
        (Term first, Term again) = WriteTwice(place);
        Term result = Operators.Apply(symbol, again, Write(operand), at);
        Term target = StorageOf(first, place.At);
        return new Term($"({target.Code} = {result.CastTo(again.Type.Unboxed, at).CastTo(target.Type, at).Code})", target.Type);
    }

    private (Term First, Term Again) WriteTwice(Expression place)
    {
        if (place is Indexing indexing)
        {
            (Term array, Term sameArray) = Keep(Write(indexing.Target));
            (Term index, Term sameIndex) = Keep(WriteAs(indexing.Index, JavaType.Int));
            return (Element(array, index, place.At), Element(sameArray, sameIndex, place.At));
        }
        if (place is Selection { Target: not (Identifier or Super) } selection && Interpret(selection.Target).Term is { } owner)
        {
            (Term kept, Term same) = Keep(owner);
            return (Select(kept, selection), Select(same, selection));
        }
        Term plain = Write(place);
        return (plain, plain);
    }

    private (Term First, Term Again) Keep(Term value)
    {
        string name = scope.Translator.UniqueName("kept");
        return (new Term(Conversions.Operation(nameof(Operations.Keep), value.Code, $"out var {name}"), value.Type),
            new Term(name, value.Type));
    }

    private Term WriteIncrement(Increment increment)
    {
        Term target = StorageOf(Write(increment.Operand), increment.Operand.At);
        if (target.Type.IsNumber)
            return new Term(
                increment.IsPrefix ? $"({increment.Operator}{target.Code})" : $"({target.Code}{increment.Operator})", target.Type);
        if (!target.Type.Unboxed.IsNumber)
            throw new SceneException($"'{increment.Operator}' cannot be used on {target.Type}", increment.At);
        Term updated = WriteUpdate(increment.Operand, increment.Operator[1..], new Literal(increment.At, 1), increment.At);
        return increment.IsPrefix
            ? updated
            : Operators.Apply(increment.Operator == "++" ? "-" : "+", updated, WriteLiteral(1), increment.At);
    }
}
