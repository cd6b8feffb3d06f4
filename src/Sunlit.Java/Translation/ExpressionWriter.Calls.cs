using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

internal sealed partial class ExpressionWriter
{
    /// <summary>Gives what follows the colon in a C# constructor.</summary>
    public string WriteConstructorCall(Call call)
    {
        JavaClass target = call.Name == "this" ? scope.Class : scope.Class.Supertypes[0].Class;
        (_, List<string> arguments) =
            Overloads.Choose(target.Constructors, call.Arguments.ConvertAll(Write), $"new {target.Name}", call.At);
        IEnumerable<string> all =
            HiddenArguments(target, call.At, skipped: 1).Concat(arguments.Select(argument => $"unchecked({argument})"));
        return $"{(call.Name == "this" ? "this" : "base")}({string.Join(", ", all)})";
    }

    private static SceneException NoSuchMethod(IEnumerable<JavaClass> owners, string what, Call call)
    {
        IEnumerable<string> names =
            owners.SelectMany(owner => owner.Ancestry).SelectMany(owner => owner.Methods).Select(method => method.Name);
        return new SceneException(what + Spelling.Hint(call.Name, names), call.At);
    }

    private Term WriteCall(Call call)
    {
        if (call is { Target: null, Name: "this" or "super" })
            throw new SceneException($"a call of {call.Name} must come first in a constructor", call.At);
        (JavaType receiver, string? instance) = call.Target is null ? FindOwner(call) : WriteReceiver(call.Target);
        if (receiver.Rank > 0 && call is { Name: "clone", Arguments: [] })
            return new Term($"(({receiver.Code}){instance}.Clone())", receiver);
        JavaClass owner = receiver.Rank > 0 ? JavaType.Object.Class : receiver.Class;
        List<Method> candidates = owner.FindMethods(call.Name);
        if (candidates.Count == 0)
            throw NoSuchMethod(
                [owner], $"{receiver} has no method '{call.Name}'{(owner is LibraryClass ? " that scenes can use" : "")}", call);

        (Method method, List<string> arguments) = Overloads.Choose(candidates, call.Arguments.ConvertAll(Write), call.Name, call.At);
        if (!method.IsStatic && instance is null)
            throw NeedsInstance(method.ToString(), call.At);
        if (!method.IsStatic && method.Host is not null)
            arguments.Insert(0, instance!);
        string target = method.Host ?? (method.IsStatic ? method.Owner.Code : Receiving(instance!, method, call));
        string code = $"{target}.{method.Code}({string.Join(", ", arguments)})";
        bool isNarrowed = !method.Returns.Is(Overriding.FirstOf(method).Returns);
        return new Term(isNarrowed ? $"(({method.Returns.Code}){code})" : code, method.Returns).Through(receiver, method.Owner);
    }

    private static string Receiving(string instance, Method method, Call call)
    {
        if (instance == "base")
            return instance;

        // C# prefers any overload in a derived class to a closer one in its base, so it is shown only the class that has the method.
        JavaClass owner = Overriding.FirstOf(method).Owner;
        string cast = $"(({owner.Code}){instance})";

        // What a scene declares is checked later, and the message should name this call.
        return owner == LibraryClass.Of(typeof(SunflowAPI)) && method.Parameters.Length > 0
            ? FormattableString.Invariant($"{cast}.{nameof(SunflowAPI.At)}({call.At.Line}, {call.At.Column})")
            : cast;
    }

    private (JavaType Type, string? Instance) WriteReceiver(Expression target)
    {
        Meaning meaning = Interpret(target);
        return meaning.Term is { } value ? (value.Type, value.Code) : (meaning.Type ?? throw Unknown(meaning), null);
    }

    /// <summary>The innermost class with any method of the name is the only one searched.</summary>
    private (JavaType Type, string? Instance) FindOwner(Call call)
    {
        List<(JavaClass Class, string? Instance)> owners =
        [
            .. scope.EnclosingClasses().Select(each => ((JavaClass)each.Class, each.Instance)),
            .. scope.Translator.OpenedClasses(call.Name).Select(opened => (opened, (string?)null)),
        ];
        return owners.Find(each => each.Class.FindMethods(call.Name).Count > 0) is { Class: not null } found
            ? (new JavaType(found.Class), found.Instance)
            : throw NoSuchMethod(owners.Select(each => each.Class), $"there is no method '{call.Name}' that scenes can use", call);
    }

    private Term WriteNew(NewObject creation)
    {
        JavaType type = scope.Resolve(creation.Type);
        if (type.IsPrimitive || (type.Class.IsAbstract && creation.Body is null))
            throw new SceneException($"there can be no new {type}, as it is abstract", creation.At);
        List<Method> constructors = (type.Class.IsInterface ? JavaType.Object : type).Class.Constructors;
        (Method constructor, List<string> arguments) =
            Overloads.Choose(constructors, creation.Arguments.ConvertAll(Write), $"new {type}", creation.At);
        if (creation.Body is { } body)
            type = new JavaType(ClassBinder.TranslateLocal(body, scope, constructor));
        string maker = constructor.Host is { } host ? $"{host}.{constructor.Code}" : $"new {type.Code}";
        return new Term($"({maker}({string.Join(", ", HiddenArguments(type.Class, creation.At, skipped: 0).Concat(arguments))}))", type);
    }

    /// <summary>The outer instance and the captured variables, which an inner class's constructors take first.</summary>
    /// <param name="skipped">1 while a constructor calls another, as its own object cannot yet be the outer one.</param>
    private List<string> HiddenArguments(JavaClass target, SourceLocation at, int skipped)
    {
        if (target is not UserClass inner)
            return [];
        List<string> arguments = inner.Captures.ConvertAll(local => scope.FindLocal(local.Name, local)!.Value.Code);
        if (inner.Outer is { } outer)
        {
            string? instance = scope.EnclosingClasses().Skip(skipped).FirstOrDefault(each => each.Class.IsA(outer)).Instance;
            arguments.Insert(0, instance ?? throw NeedsInstance($"the inner class {inner.Name}", at));
        }
        return arguments;
    }
}
