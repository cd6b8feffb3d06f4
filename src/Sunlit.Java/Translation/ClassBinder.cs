using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Lists the members of a class and of those nested in it, so that any code can use any of them.</summary>
internal static class ClassBinder
{
    public static void Bind(UserClass type)
    {
        List<UserClass> family = [type];
        for (int i = 0; i < family.Count; i++)
            family.AddRange(DeclareNested(family[i]));
        family.ForEach(BindSupertypes);
        family.ForEach(BindMembers);
        family.ForEach(InheritAbstractMethods);
    }

    /// <summary>Translates a class that is declared inside a method.</summary>
    /// <param name="baseConstructor">The constructor that an anonymous class passes its arguments to.</param>
    public static UserClass TranslateLocal(ClassDeclaration declaration, Scope scope, Method? baseConstructor = null)
    {
        (UserClass around, string? instance) = scope.EnclosingClasses().First();
        var type = new UserClass(declaration, scope.Translator.UniqueName(declaration.Name), scope, instance is null ? null : around);
        scope.Types[type.Name] = new JavaType(type);
        IEnumerable<Local> named = declaration.Mentions.Select(name => scope.FindLocal(name)?.Local).OfType<Local>();
        IEnumerable<Local> passedOn = declaration.Mentions.Concat(declaration.Supertypes.Select(name => name.Name))
            .SelectMany(name => (scope.FindType(name)?.Class as UserClass)?.Captures ?? []);
        type.Captures.AddRange(named.Union(passedOn).ToList());
        if (baseConstructor is not null)
            DeclareForwardingConstructor(type, baseConstructor);
        Bind(type);
        scope.Translator.Write(type);
        return type;
    }

    private static List<UserClass> DeclareNested(UserClass type)
    {
        foreach (ClassDeclaration nested in type.Declaration.Members.OfType<ClassDeclaration>())
        {
            bool isInner = !nested.Modifiers.HasFlag(Modifiers.Static) && !nested.IsInterface && !type.IsInterface;
            if (type.FindNested(nested.Name) is not null)
                throw new SceneException($"there is already a class '{nested.Name}'", nested.At);
            type.Nested.Add(new UserClass(nested, type.Scope.Translator.UniqueName(nested.Name), type.Scope, isInner ? type : null));
        }
        return type.Nested;
    }

    private static void DeclareTypeParameters(List<TypeParameter> parameters, Scope scope, bool ofMethod)
    {
        for (int i = 0; i < parameters.Count; i++)
        {
            JavaType bound = parameters[i].Bound is { } name ? scope.Resolve(name with { Arguments = [] }) : JavaType.Object;
            scope.Types[parameters[i].Name] = bound with { Variable = ofMethod ? JavaType.MethodVariable : i };
        }
    }

    private static void BindSupertypes(UserClass type)
    {
        DeclareTypeParameters(type.Declaration.TypeParameters, type.Scope, ofMethod: false);
        foreach (TypeName name in type.Declaration.Supertypes)
        {
            JavaType parent = type.Scope.Resolve(name);
            if (parent.Class.IsA(type))
                throw new SceneException($"{type.Name} inherits from itself", name.At);
            if (parent.Class is LibraryClass { Type.IsSealed: true })
                throw new SceneException($"{parent} cannot be extended", name.At);
            if (parent.Class.IsInterface)
                type.Supertypes.Add(parent);
            else
                type.Supertypes[0] = parent;
        }
    }

    private static void BindMembers(UserClass type)
    {
        foreach (Variable variable in type.Declaration.Members.OfType<FieldDeclaration>().Select(member => member.Variable))
        {
            if (type.Fields.Exists(other => other.Name == variable.Name))
                throw new SceneException($"there is already a field '{variable.Name}'", variable.At);
            bool isStatic = type.IsInterface || variable.Modifiers.HasFlag(Modifiers.Static);
            type.Fields.Add(
                new Field(type, variable.Name, type.Scope.Translator.UniqueName(variable.Name), type.Scope.Resolve(variable.Type), isStatic)
                {
                    IsFixed = variable.Initial is not null && (type.IsInterface || variable.Modifiers.HasFlag(Modifiers.Final)),
                });
        }
        foreach (MethodDeclaration method in type.Declaration.Members.OfType<MethodDeclaration>())
            BindMethod(type, method);
        SourceLocation at = type.Declaration.At;
        if (type.Constructors.Count == 0 && !type.IsInterface)
            BindMethod(type, new MethodDeclaration(at, Modifiers.None, null, type.Name) { Body = new Block(at, []) });
    }

    private static void BindMethod(UserClass type, MethodDeclaration declaration)
    {
        var scope = new Scope(type.Scope) { IsStatic = declaration.Modifiers.HasFlag(Modifiers.Static) };
        DeclareTypeParameters(declaration.TypeParameters, scope, ofMethod: true);
        JavaType returns = declaration.Returns is { } name ? scope.Resolve(name) : JavaType.Void;
        JavaType[] parameters = [.. declaration.Parameters.Select(parameter => scope.Resolve(parameter.Type))];
        var method = new Method(type, declaration.Name, "@" + Translator.Spell(declaration.Name), returns, parameters)
        {
            IsStatic = scope.IsStatic,
            IsAbstract = declaration.Body is null,
            IsVirtual = !scope.IsStatic && !declaration.Modifiers.HasFlag(Modifiers.Private),
            IsVariadic = declaration.IsVariadic,
        };
        if (JavaType.Object.Class.FindMethods(method.Name).Find(method.HasParametersOf) is { } universal)
            method = method with { Code = universal.Code };
        if (method.IsAbstract && (!type.IsAbstract || declaration.Returns is null))
            throw new SceneException($"{method} needs a body", declaration.At);
        List<Method> list = declaration.Returns is null ? type.Constructors : type.Methods;
        if (list.Exists(other => other.Name == method.Name && other.HasParametersOf(method)))
            throw new SceneException($"there is already a method {method}", declaration.At);
        list.Add(method);
        type.Bodies.Add((method, declaration, scope));
    }

    private static void DeclareForwardingConstructor(UserClass type, Method target)
    {
        SourceLocation at = type.Declaration.At;
        List<Variable> parameters = [];
        foreach (JavaType parameter in target.Parameters)
        {
            // No Java name has a space, so these hide nothing.
            string name = FormattableString.Invariant($"argument {parameters.Count}");
            type.Scope.Types[name] = parameter;
            parameters.Add(new Variable(at, new TypeName(at, name, [], parameter.Rank), name, null, Modifiers.None));
        }
        var call = new Call(at, null, "super", [.. parameters.Select(parameter => new Identifier(at, parameter.Name))]);
        BindMethod(type, new MethodDeclaration(at, Modifiers.None, null, type.Name)
        {
            Parameters = parameters,
            IsVariadic = target.IsVariadic,
            Body = new Block(at, [new Evaluation(at, call)]),
        });
    }

    /// <summary>C# makes an abstract class declare what it leaves of its interfaces to others, and Java does not.</summary>
    private static void InheritAbstractMethods(UserClass type)
    {
        if (type.IsInterface)
            return;
        foreach (Method wanted in type.Ancestry.SelectMany(owner => owner.Methods).Where(method => method.IsAbstract).ToList())
        {
            Method? found = Overriding.FindImplementation(type, wanted);
            if (!type.IsAbstract && found is not { IsAbstract: false })
                throw new SceneException(
                    $"{type.Name} must have the method {wanted.Returns} {wanted} of {wanted.Owner.Name}", type.Declaration.At);
            if (found is null)
                type.Methods.Add(wanted with { Owner = type, IsVirtual = true });
        }
    }
}
