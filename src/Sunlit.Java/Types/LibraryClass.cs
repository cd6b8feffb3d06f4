using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Sunlit.Java.Library;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Util;

namespace Sunlit.Java.Types;

/// <summary>A .NET type as Java sees it. Java sees the public members of the types under Library, and nothing else of .NET.</summary>
internal sealed class LibraryClass(Type type) : JavaClass
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, LibraryClass> Known = [];

    public Type Type => type;

    public override string Name => ClassNames.Of(type);

    public override string Code => type == typeof(void) ? "void" : type == typeof(DBNull) ? "object" : CodeOf(type);
    public override bool IsInterface => type.IsInterface;
    public override bool IsAbstract => type.IsAbstract;

    public override List<JavaType> Supertypes => field ??= type == typeof(object) || type.IsValueType ? [] :
    [
        IsOurs(type.BaseType) ? JavaType.Of(type.BaseType!) : JavaType.Object,
        .. type.GetInterfaces().Where(IsOurs).Select(JavaType.Of),
    ];

    public override List<Field> Fields => field ??= !IsOurs(type) ? [] :
    [
        .. type.GetFields(Declared)
            .Select(member => new Field(this, member.Name, "@" + member.Name, JavaType.Of(member.FieldType), member.IsStatic)
        {
            IsFixed = member.IsInitOnly || member.IsLiteral,
        }),
    ];

    public override List<Method> Methods => field ??= type == typeof(object) ? ObjectMethods() :
        [.. Host?.GetMethods(Declared).Where(member => char.IsLower(member.Name[0]) && !member.IsSpecialName).Select(MethodOf) ?? []];

    public override List<Method> Constructors => field ??= type == typeof(string)
        ? [.. Host!.GetMethods(Declared).Where(member => member.Name == nameof(JavaString.New)).Select(MethodOf)]
        : [.. type.GetConstructors().Select(MethodOf)];

    /// <summary>Strings are .NET's own, so their Java methods are elsewhere.</summary>
    private Type? Host => type == typeof(string) ? typeof(JavaString) : IsOurs(type) ? type : null;

    public static LibraryClass Of(Type type) => Known.GetOrAdd(type, key => new LibraryClass(key));

    public static string CodeOf(Type type) => "global::" + type.FullName!.Replace('+', '.');

    public override JavaClass? FindNested(string name) => IsOurs(type) && type.GetNestedType(name) is { } nested ? Of(nested) : null;

    private static bool IsOurs(Type? type) => type?.Assembly == typeof(LibraryClass).Assembly;

    private static JavaType ResultOf(MethodInfo method)
    {
        JavaType result = JavaType.Of(method.ReturnType);
        if (method.GetCustomAttribute<YieldsAttribute>() is not { } yields)
            return result;
        JavaType[] variables = Array.ConvertAll(yields.Parameters, index => JavaType.Object with { Variable = index });
        JavaType item = variables.Length == 1 ? variables[0] : JavaType.Of(typeof(Map.Entry)) with { Arguments = variables };
        return result.Is(JavaType.Object) ? item : result with { Arguments = [item] };
    }

    private List<Method> ObjectMethods() =>
    [
        new(this, "toString", nameof(ToString), JavaType.String, []) { IsVirtual = true },
        new(this, "hashCode", nameof(GetHashCode), JavaType.Int, []) { IsVirtual = true },
        new(this, "equals", nameof(Equals), JavaType.Boolean, [JavaType.Object]) { IsVirtual = true },
        new(this, "getClass", nameof(Class.OfObject), JavaType.Of(typeof(Class)), []) { Host = CodeOf(typeof(Class)) },
    ];

    private Method MethodOf(MethodBase member)
    {
        bool isExtension = member.IsDefined(typeof(ExtensionAttribute));
        ParameterInfo[] parameters = member.GetParameters()[(isExtension ? 1 : 0)..];
        JavaType returns = member is MethodInfo method ? ResultOf(method) : JavaType.Void;
        JavaType[] types = Array.ConvertAll(parameters, parameter => JavaType.Of(parameter.ParameterType));
        return new Method(this, member is MethodInfo ? member.Name : Name, "@" + member.Name, returns, types)
        {
            IsStatic = member.IsStatic && !isExtension,
            IsAbstract = member.IsAbstract,
            IsVirtual = member.IsVirtual && !member.IsFinal,
            IsVariadic = parameters is [.., var last] && last.IsDefined(typeof(ParamArrayAttribute)),
            Host = member.DeclaringType == type ? null : CodeOf(member.DeclaringType!),
        };
    }
}
