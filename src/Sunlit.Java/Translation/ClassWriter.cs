using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Writes one class, without those nested in it.</summary>
internal sealed class ClassWriter(UserClass type)
{
    // Endless recursion would otherwise end the process, with no message of ours.
    private const string GuardStack = "global::System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();";

    private readonly CodeText _text = new();

    private string InitializeFields => "Initialize_" + type.Code;

    private List<(string Type, string Name)> HiddenFields =>
    [
        .. type.Outer is { } outer ? [(outer.Code, type.OuterField)] : Array.Empty<(string, string)>(),
        .. type.Captures.Select(local => (local.Type.Code, local.Code)),
    ];

    public string Write()
    {
        string kind = type.IsInterface ? "interface" : type.IsAbstract ? "abstract class" : "class";
        string supertypes = string.Join(", ", type.Supertypes.Skip(type.IsInterface ? 1 : 0).Select(parent => parent.Code));
        _text.Line(type.Declaration.At, $"internal {kind} {type.Code} {(supertypes.Length > 0 ? ":" : "")} {supertypes} {{");
        foreach ((string fieldType, string name) in HiddenFields)
            _text.Line($"public {fieldType} {name};");
        foreach (Field field in type.Fields)
            _text.Line($"public {(field.IsStatic ? "static " : "")}{field.Type.Code} {field.Code};");
        WriteInitializer($"static {type.Code}()", isStatic: true);
        foreach ((Method method, MethodDeclaration declaration, Scope scope) in type.Bodies)
            WriteMethod(method, declaration, scope);
        if (!type.IsInterface)
        {
            WriteInitializer($"private void {InitializeFields}()", isStatic: false);
            foreach (Method left in type.Methods.Where(method => !type.Bodies.Exists(body => body.Method == method)))
                _text.Line($"public abstract {left.Returns.Code} {left.Code}({NumberedParameters(left)});");
            WriteBridges();
        }
        _text.Line("}");
        return _text.ToString();
    }

    private static string NumberedParameters(Method method) =>
        string.Join(", ", method.Parameters.Select((parameter, index) => $"{parameter.Code} p{index}"));

    /// <summary>Java's initializers run in the order written and may use <c>this</c>, so they all become statements.</summary>
    private void WriteInitializer(string header, bool isStatic)
    {
        var scope = new Scope(type.Scope) { IsStatic = isStatic };
        _text.Line($"{header} {{ unchecked {{");
        foreach (Member member in type.Declaration.Members)
        {
            if (member is Initializer block && block.Modifiers.HasFlag(Modifiers.Static) == isStatic)
                new StatementWriter(_text, JavaType.Void).Write(block.Body, scope);
            if (member is FieldDeclaration { Variable: { Initial: { } initial } variable }
                && type.FindField(variable.Name) is { } field && field.IsStatic == isStatic)
                _text.Line(member.At, $"{field.Code} = {new ExpressionWriter(scope).WriteAs(initial, field.Type).Code};");
        }
        _text.Line("} }");
    }

    private void WriteMethod(Method method, MethodDeclaration declaration, Scope scope)
    {
        List<string> parameters =
            [.. declaration.Parameters.Zip(method.Parameters, (variable, kind) => $"{kind.Code} {scope.Declare(variable, kind).Code}")];
        if (declaration.Returns is null)
        {
            WriteConstructor(declaration, parameters, scope);
            return;
        }
        string header =
            $"public {ModifiersOf(method, declaration.At)} {method.Returns.Code} {method.Code}({string.Join(", ", parameters)})";
        if (declaration.Body is null)
        {
            _text.Line(declaration.At, header + ";");
            return;
        }
        string guarded = !declaration.Modifiers.HasFlag(Modifiers.Synchronized)
            ? ""
            : method.IsStatic ? $"lock (typeof({type.Code}))" : "lock (this)";
        _text.Line(declaration.At, $"{header} {{ {GuardStack} {guarded} unchecked {{");
        new StatementWriter(_text, method.Returns).Write(declaration.Body, scope);
        _text.Line("} }");
    }

    private string ModifiersOf(Method method, SourceLocation at)
    {
        if (method.IsStatic || type.IsInterface)
            return method.IsStatic ? "static" : "";
        if (Overriding.FindOverridden(method) is not { } overridden)
            return method.IsAbstract ? "abstract" : method.IsVirtual ? "virtual" : "";
        CheckResult(method, overridden, at);
        return method.IsAbstract ? "abstract override" : "override";
    }

    private static void CheckResult(Method method, Method inherited, SourceLocation at)
    {
        if (method.Returns.IsPrimitive ? !method.Returns.Is(inherited.Returns) : !method.Returns.Widens(inherited.Returns))
            throw new SceneException($"{method} must return {inherited.Returns}, as it does in {inherited.Owner.Name}", at);
    }

    private void WriteConstructor(MethodDeclaration declaration, List<string> parameters, Scope scope)
    {
        List<Statement> statements = declaration.Body!.Statements;
        Call? written = statements is [Evaluation { Expression: Call { Target: null, Name: "this" or "super" } first }, ..] ? first : null;
        Call call = written ?? new Call(declaration.At, null, "super", []);
        string all = string.Join(", ", HiddenFields.Select(hidden => $"{hidden.Type} {hidden.Name}").Concat(parameters));
        string chained = new ExpressionWriter(scope).WriteConstructorCall(call);
        _text.Line(call.At, $"public {type.Code}({all}) : {chained} {{ {GuardStack} unchecked {{");
        if (call.Name == "super")
            _text.Line($"{string.Concat(HiddenFields.Select(hidden => $"this.{hidden.Name} = {hidden.Name}; "))}{InitializeFields}();");
        new StatementWriter(_text, JavaType.Void).Write(new Block(declaration.At, statements[(written is null ? 0 : 1)..]), scope);
        _text.Line("} }");
    }

    /// <summary>
    /// Joins each method of an interface, and each generic one of a base class, to the method that the user wrote for it.
    /// </summary>
    private void WriteBridges()
    {
        foreach (Method wanted in type.Ancestry.Skip(1).SelectMany(owner => owner.Methods).Where(method => !method.IsStatic))
        {
            if (Overriding.FindImplementation(type, wanted) is not { } found)
                continue;
            bool isNeeded = wanted.Owner.IsInterface
                ? type.Supertypes.Skip(1).Any(parent => parent.Class.IsA(wanted.Owner))
                : wanted.IsVirtual && found.Owner == type && !found.HasParametersOf(wanted);
            if (!isNeeded)
                continue;
            CheckResult(found, wanted, type.Bodies.Find(body => body.Method == found).Declaration?.At ?? type.Declaration.At);
            string header = wanted.Owner.IsInterface
                ? $"{wanted.Returns.Code} {wanted.Owner.Code}.{wanted.Code}"
                : $"public override {wanted.Returns.Code} {wanted.Code}";
            string arguments = string.Join(", ", found.Parameters.Select((parameter, index) => $"({parameter.Code})p{index}"));
            _text.Line($"{header}({NumberedParameters(wanted)}) => this.{found.Code}({arguments});");
        }
    }
}
