using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

internal sealed partial class ExpressionWriter
{
    private static SceneException NeedsInstance(string what, SourceLocation at) =>
        new($"{what} belongs to an object, and cannot be used from static code", at);

    private static Term FieldValue(Field field, string? instance, SourceLocation at) => Term.Variable(
        $"{(field.IsStatic ? field.Owner.Code : instance ?? throw NeedsInstance($"'{field.Name}'", at))}.{field.Code}", field.Type,
            field.IsFixed);

    private static SceneException NoSuchField(JavaClass owner, Selection selection)
    {
        string hint = Spelling.Hint(selection.Name, owner.Ancestry.SelectMany(each => each.Fields).Select(field => field.Name));
        return new SceneException(
            $"{owner.Name} has no field '{selection.Name}'{(owner is LibraryClass ? " that scenes can use" : "")}{hint}", selection.At);
    }

    private static Term Select(Term owner, Selection selection)
    {
        if (owner.Type.Rank > 0)
        {
            return selection.Name == "length"
                ? new Term($"{owner.Code}.Length", JavaType.Int)
                : throw new SceneException($"an array has no field '{selection.Name}'", selection.At);
        }
        Field field = owner.Type.Class.FindField(selection.Name) ?? throw NoSuchField(owner.Type.Class, selection);
        return FieldValue(field, owner.Code, selection.At).Through(owner.Type, field.Owner);
    }

    private Term WriteName(Expression name)
    {
        Meaning meaning = Interpret(name);
        return meaning.Term
            ?? throw (meaning.Type is { } type ? new SceneException($"{type} is a class, not a value", name.At) : Unknown(meaning));
    }

    private SceneException Unknown(Meaning meaning)
    {
        string[] parts = meaning.Unknown.Split('.');
        if (Array.FindIndex(parts, part => char.IsUpper(part[0]) && part.Any(char.IsLower)) is >= 0 and int index)
            return scope.Translator.NoSuchClass(string.Join('.', parts[..(index + 1)]), meaning.At);
        return scope.Translator.ImportOf(parts[0]) is not null
            ? scope.Translator.NoSuchClass(parts[0], meaning.At)
            : new SceneException($"there is no variable '{parts[0]}'{Spelling.Hint(parts[0], scope.VariableNames())}", meaning.At);
    }

    /// <summary>What comes before a dot may be a value, a class, or the start of a package's name.</summary>
    private Meaning Interpret(Expression expression)
    {
        if (expression is Identifier identifier)
        {
            return FindVariable(identifier) is { } variable
                ? new Meaning(variable)
                : new Meaning(null, scope.FindType(identifier.Name), identifier.Name, identifier.At);
        }
        if (expression is Super)
            return new Meaning(new Term(
                WriteThis(new This(expression.At)).Code.Replace("this", "base", StringComparison.Ordinal), scope.Class.Supertypes[0]));
        if (expression is not Selection selection)
            return new Meaning(Write(expression));
        Meaning owner = Interpret(selection.Target);
        if (owner.Term is not null)
            return new Meaning(Select(owner.Term, selection));
        if (owner.Type?.Class.FindField(selection.Name) is { } field)
            return new Meaning(FieldValue(field, null, selection.At));
        string name = $"{owner.Unknown}.{selection.Name}";
        JavaType? type = scope.FindType(name);
        return type is null && owner.Type is not null
            ? throw NoSuchField(owner.Type.Class, selection)
            : new Meaning(null, type, name, owner.At);
    }

    private Term? FindVariable(Identifier name)
    {
        if (scope.FindLocal(name.Name) is var (local, code))
            return Term.Variable(code, local.Type, local.IsFixed);
        foreach ((UserClass owner, string? instance) in scope.EnclosingClasses())
        {
            if (owner.FindField(name.Name) is { } field)
                return FieldValue(field, instance, name.At).Through(new JavaType(owner), field.Owner);
        }
        Field? imported =
            scope.Translator.OpenedClasses(name.Name).Select(owner => owner.FindField(name.Name)).OfType<Field>().FirstOrDefault();
        return imported is null ? null : FieldValue(imported, null, name.At);
    }

    private Term WriteThis(This self)
    {
        JavaClass wanted = self.Class is null ? scope.Class : scope.Resolve(new TypeName(self.At, self.Class, [])).Class;
        string? instance = scope.EnclosingClasses().FirstOrDefault(each => each.Class == wanted).Instance;
        return new Term(instance ?? throw NeedsInstance("'this'", self.At), new JavaType(wanted));
    }

    /// <param name="Unknown">The dotted name, if it is not a value.</param>
    private sealed record Meaning(Term? Term, JavaType? Type = null, string Unknown = "", SourceLocation At = default);
}
