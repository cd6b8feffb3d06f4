using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Chooses among methods as Java does: first without boxing, then with it, then with variable arguments.</summary>
internal static class Overloads
{
    /// <summary>Gives the method, and its arguments converted to exactly its parameters' types.</summary>
    public static (Method Method, List<string> Arguments) Choose(
        List<Method> candidates, List<Term> arguments, string name, SourceLocation at)
    {
        foreach ((bool mayBox, bool spreads) in new[] { (false, false), (true, false), (true, true) })
        {
            List<(Method Method, JavaType[] Types)> fitting =
            [
                .. candidates.Select(method => (Method: method, Types: ParametersFor(method, arguments.Count, spreads)!))
                    .Where(
                        each => each.Types?.Zip(arguments).All(pair => Conversions.Passes(pair.Second.Type, pair.First, mayBox)) == true),
            ];
            if (fitting.Count == 0)
                continue;
            (Method? best, JavaType[] types) =
                fitting.Find(each => fitting.TrueForAll(other => each.Types.Zip(other.Types).All(pair => pair.First.Widens(pair.Second))));
            if (best is null)
                throw new SceneException($"this could be {fitting[0].Method} or {fitting[1].Method}; cast an argument to choose", at);
            List<string> codes = [.. arguments.Zip(types, (argument, type) => argument.CastTo(type, at).Code)];
            int last = best.Parameters.Length - 1;
            return (best, spreads
                ? [.. codes[..last], $"new {best.Parameters[last].Code} {{ {string.Join(", ", codes[last..])} }}"]
                : codes);
        }
        string given = string.Join(", ", arguments.Select(argument => argument.Type));
        List<Method> near = candidates.FindAll(method => method.Parameters.Length == arguments.Count) is { Count: > 0 } some
            ? some
            : candidates;
        string known = near.Count == 0 ? "" : $"; there is {string.Join(", ", near.Take(6))}{(near.Count > 6 ? " and more" : "")}";
        throw new SceneException($"there is no {name}({given}){known}", at);
    }

    private static JavaType[]? ParametersFor(Method method, int count, bool spreads)
    {
        if (!spreads)
            return method.Parameters.Length == count ? method.Parameters : null;
        int last = method.Parameters.Length - 1;
        return method.IsVariadic && count >= last
            ? [.. method.Parameters[..last], .. Enumerable.Repeat(method.Parameters[last].Element, count - last)]
            : null;
    }
}
