namespace Sunlit.Java.Syntax;

internal sealed partial class Parser
{
    private Source ReadSource()
    {
        SourceLocation at = Next.At;
        List<Import> imports = [];
        List<Member> members = [];
        if (Accept("package"))
            ReadImport();
        while (Next.Kind != TokenKind.End)
        {
            if (Accept("import"))
                imports.Add(ReadImport());
            else
                ReadMember(members, "");
        }
        return new Source(imports, new ClassDeclaration(at, Modifiers.None, "this code") { Members = members });
    }

    private Import ReadImport()
    {
        bool isStatic = Accept("static");
        SourceLocation at = Next.At;
        string name = ReadName();
        while (Accept("."))
            name += Accept("*") ? ".*" : "." + ReadName();
        Expect(";");
        return new Import(at, name, isStatic);
    }

    private Modifiers ReadModifiers()
    {
        var modifiers = Modifiers.None;
        while (Next.Kind == TokenKind.Symbol)
        {
            if (Accept("@"))
            {
                SkipAnnotation();
                continue;
            }
            Modifiers? modifier = Next.Text switch
            {
                "static" => Modifiers.Static,
                "final" => Modifiers.Final,
                "abstract" => Modifiers.Abstract,
                "private" => Modifiers.Private,
                "synchronized" => Modifiers.Synchronized,
                "volatile" => Modifiers.Volatile,
                "public" or "protected" or "transient" or "strictfp" => Modifiers.None,
                "native" => throw Unsupported("native methods"),
                _ => null,
            };
            if (modifier is null)
                break;
            modifiers |= modifier.Value;
            _position++;
        }
        return modifiers;
    }

    private void SkipAnnotation()
    {
        ReadType();
        if (!Accept("("))
            return;
        while (!Next.Is(")") && Next.Kind != TokenKind.End)
            _position++;
        Expect(")");
    }

    private bool IsAtClass()
    {
        if (Next.Text == "enum" && Peek(1).Kind == TokenKind.Name && Peek(2).Is("{"))
            throw Unsupported("enums");
        return Next.Is("class") || Next.Is("interface");
    }

    private ClassDeclaration ReadClass(Modifiers modifiers)
    {
        bool isInterface = Take().Text == "interface";
        return ReadClassBody(new ClassDeclaration(Next.At, modifiers, ReadName())
        {
            IsInterface = isInterface,
            TypeParameters = ReadTypeParameters(),
            Supertypes = [.. Accept("extends") ? ReadList(ReadType) : [], .. Accept("implements") ? ReadList(ReadType) : []],
        });
    }

    private ClassDeclaration ReadClassBody(ClassDeclaration header) => Nested(() =>
    {
        int first = _position;
        Expect("{");
        while (!Next.Is("}") && Next.Kind != TokenKind.End)
            ReadMember(header.Members, header.Name);
        Expect("}");
        header.Mentions.UnionWith(_tokens[first.._position].Where(token => token.Kind == TokenKind.Name).Select(token => token.Text));
        return header;
    });

    private void ReadMember(List<Member> members, string className)
    {
        if (Accept(";"))
            return;
        Modifiers modifiers = ReadModifiers();
        if (IsAtClass())
        {
            members.Add(ReadClass(modifiers));
            return;
        }
        if (Next.Is("{"))
        {
            members.Add(new Initializer(modifiers, ReadBlock()));
            return;
        }
        List<TypeParameter> typeParameters = ReadTypeParameters();
        bool isConstructor = Next.Text == className && Peek(1).Is("(");
        TypeName? type = isConstructor ? null : TryReadType() ?? throw Expected("a field, a method or a class");
        if (Next.Is("("))
            throw new SceneException($"'{type!.Name}' needs a return type, or must be called inside a method", type.At);
        if (type is null || Peek(1).Is("("))
        {
            members.Add(ReadMethod(new MethodDeclaration(Next.At, modifiers, type, ReadName()) { TypeParameters = typeParameters }));
            return;
        }
        members.AddRange(ReadVariables(type, modifiers).Select(variable => new FieldDeclaration(variable)));
        Expect(";");
    }

    private MethodDeclaration ReadMethod(MethodDeclaration header)
    {
        Expect("(");
        List<Variable> parameters = Next.Is(")") ? [] : ReadList(ReadParameter);
        bool isVariadic = Peek(-2).Is("...");
        Expect(")");
        if (Accept("throws"))
            ReadList(ReadType);
        return header with { Parameters = parameters, IsVariadic = isVariadic, Body = Accept(";") ? null : ReadBlock() };
    }

    private Variable ReadParameter()
    {
        Modifiers modifiers = ReadModifiers();
        TypeName type = ReadType();
        return ReadVariable(Accept("...") ? type with { Rank = type.Rank + 1 } : type, modifiers);
    }

    private List<Variable> ReadVariables(TypeName type, Modifiers modifiers) => ReadList(() => ReadVariable(type, modifiers));

    private Variable ReadVariable(TypeName type, Modifiers modifiers)
    {
        SourceLocation at = Next.At;
        string name = ReadName();
        return new Variable(at, type with { Rank = type.Rank + ReadBrackets() }, name, Accept("=") ? ReadInitialValue() : null, modifiers);
    }
}
