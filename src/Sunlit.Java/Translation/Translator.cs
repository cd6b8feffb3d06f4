using System.Text;
using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>
/// Turns the body of a Java class into C#. It works out every name and type itself, by Java's rules, and leaves the C# compiler only
/// the flow of control to check.
/// </summary>
internal sealed class Translator
{
    /// <summary>The C# class that the body becomes.</summary>
    public const string MainClass = "Main";

    /// <summary>The name that the C# must be compiled under, to see the library.</summary>
    public const string AssemblyName = "Sunlit.Java.Program";

    /// <summary>What <c>#line</c> calls the user's file, whose real name a directive may be unable to hold.</summary>
    public const string MappedFile = "/code.java";

    private readonly List<Import> _imports;
    private readonly StringBuilder _classes = new();
    private int _names;

    private Translator(List<Import> imports) => _imports = imports;

    /// <param name="supertype">The library's class or interface that the body extends.</param>
    /// <exception cref="SceneException">At the first error.</exception>
    public static string Translate(string java, SourceLocation start, Type supertype)
    {
        Source source = Parser.Parse(java, start);
        var translator = new Translator(source.Imports);
        var top = new Scope(translator);

        // People also write the class line that Sunflow would add.
        JavaClass wanted = LibraryClass.Of(supertype);
        ClassDeclaration body = source.Body.Members is [ClassDeclaration { Supertypes: [var first, ..] } whole]
            && top.FindType(first.Name)?.Class.IsA(wanted) == true
                ? whole
                : source.Body with { Supertypes = [new TypeName(start, wanted.Name, [])] };
        var main = new UserClass(body, MainClass, top, outer: null);
        ClassBinder.Bind(main);
        translator.Write(main);
        return translator._classes.ToString();
    }

    /// <summary>A name as C# can spell it.</summary>
    public static string Spell(string name) => name.Replace("$", "_S_", StringComparison.Ordinal).Replace(' ', '_').Replace('.', '_');

    public string UniqueName(string name) => FormattableString.Invariant($"{Spell(name)}_{++_names}");

    public void Write(UserClass type)
    {
        string code = new ClassWriter(type).Write();
        _classes.Append(code);
        type.Nested.ForEach(Write);
    }

    public Import? ImportOf(string name) =>
        _imports.Find(import => !import.IsStatic && import.Name.EndsWith("." + name, StringComparison.Ordinal));

    /// <summary>The classes that imports make a member visible from: those that end in a star, or statically in that member.</summary>
    public IEnumerable<JavaClass> OpenedClasses(string member = "*") =>
        from import in _imports
        let dot = import.Name.LastIndexOf('.')
        where dot > 0 && (import.Name[(dot + 1)..] == "*" || (import.IsStatic && import.Name[(dot + 1)..] == member))
        let owner = Packages.Find(import.Name[..dot])
        where owner is not null
        select owner;

    /// <summary>An import of a class that is missing does no harm until the class is used.</summary>
    public SceneException NoSuchClass(string name, SourceLocation at)
    {
        if (ImportOf(name) is { } import)
            return new SceneException($"the class {import.Name}, imported on line {import.At.Line}, is not one that scenes can use", at);
        return new SceneException($"there is no class '{name}' that scenes can use{Spelling.Hint(name, Packages.Names)}", at);
    }
}
