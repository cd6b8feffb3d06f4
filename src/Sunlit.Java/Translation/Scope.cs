using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>A local variable or a parameter. Its code is unique in the program, so C#'s stricter rules of scope never apply.</summary>
internal sealed record Local(string Name, string Code, JavaType Type, bool IsFixed = false);

/// <summary>What names mean in a block, a method or a class.</summary>
internal sealed class Scope
{
    private readonly Scope? _parent;
    private readonly UserClass? _ofClass;
    private readonly Dictionary<string, Local> _locals = [];

    public Scope(Translator translator) => Translator = translator;

    /// <param name="ofClass">The class whose members the scope holds, if it is not a block or a method.</param>
    public Scope(Scope parent, UserClass? ofClass = null) => (_parent, _ofClass, Translator) = (parent, ofClass, parent.Translator);

    public Translator Translator { get; }

    /// <summary>It is a static method or initializer, so the class around it has no instance.</summary>
    public bool IsStatic { get; init; }

    /// <summary>Type parameters and local classes.</summary>
    public Dictionary<string, JavaType> Types { get; } = [];

    public UserClass Class => _ofClass ?? _parent!.Class;

    public Local Declare(Variable variable, JavaType type)
    {
        for (Scope scope = this; scope._ofClass is null; scope = scope._parent!)
        {
            if (scope._locals.ContainsKey(variable.Name))
                throw new SceneException($"there is already a variable '{variable.Name}' in this method", variable.At);
        }
        bool isFixed = variable.Modifiers.HasFlag(Modifiers.Final) && variable.Initial is not null;
        return _locals[variable.Name] = new Local(variable.Name, Translator.UniqueName(variable.Name), type, isFixed);
    }

    /// <summary>The classes around the code, from the innermost, each with the code of its instance if it has one here.</summary>
    public IEnumerable<(UserClass Class, string? Instance)> EnclosingClasses() =>
        Outwards().Where(step => step.Scope._ofClass is not null).Select(step => (step.Scope._ofClass!, step.Instance));

    /// <summary>Finds a variable of this method, or one that a class around the code has captured.</summary>
    public (Local Local, string Code)? FindLocal(string name, Local? exactly = null)
    {
        foreach ((Scope scope, string? instance) in Outwards())
        {
            if (scope._locals.TryGetValue(name, out Local? own) && (exactly ?? own) == own)
                return (own, own.Code);
            if (exactly is null && scope._ofClass?.FindField(name) is not null)
                return null;
            if (scope._ofClass?.Captures.Find(local => local.Name == name && (exactly ?? local) == local) is { } captured)
                return (captured, instance is "this" or null ? captured.Code : $"{instance}.{captured.Code}");
        }
        return null;
    }

    public IEnumerable<string> VariableNames() => Outwards().SelectMany(step =>
        step.Scope._locals.Keys.Concat(
            step.Scope._ofClass?.Ancestry.SelectMany(owner => owner.Fields).Select(member => member.Name) ?? []));

    public JavaType Resolve(TypeName name)
    {
        JavaType type = FindType(name.Name) ?? throw Translator.NoSuchClass(name.Name, name.At);
        return type with { Rank = name.Rank, Arguments = [.. name.Arguments.Select(Resolve)] };
    }

    public JavaType? FindType(string name)
    {
        if (name.LastIndexOf('.') is >= 0 and int dot)
            return (Packages.Find(name) ?? NestedIn(FindType(name[..dot])?.Class, name[(dot + 1)..])) is { } found
                ? new JavaType(found)
                : null;
        if (Types.TryGetValue(name, out JavaType? own))
            return own;
        if ((_ofClass?.Name == name ? _ofClass : NestedIn(_ofClass, name)) is { } member)
            return new JavaType(member);
        if (_parent is not null)
            return _parent.FindType(name);
        JavaClass? known = Packages.Find(Translator.ImportOf(name)?.Name ?? name)
            ?? Translator.OpenedClasses().Select(opened => opened.FindNested(name)).FirstOrDefault(nested => nested is not null);
        return known is null ? null : new JavaType(known);
    }

    private static JavaClass? NestedIn(JavaClass? owner, string name) =>
        owner?.Ancestry.Select(ancestor => ancestor.FindNested(name)).FirstOrDefault(nested => nested is not null);

    private IEnumerable<(Scope Scope, string? Instance)> Outwards()
    {
        string? instance = "this";
        for (Scope? scope = this; scope is not null; scope = scope._parent)
        {
            yield return (scope, instance);

            // The first step has no "this.", so that it names the parameter while a constructor calls its base.
            if (scope.IsStatic || scope._ofClass is { Outer: null })
                instance = null;
            else if (scope._ofClass is { } inner && instance is not null)
                instance = instance == "this" ? inner.OuterField : $"{instance}.{inner.OuterField}";
        }
    }
}
