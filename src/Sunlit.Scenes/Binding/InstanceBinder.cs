using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Binds instances, of which a scene may have millions.</summary>
internal sealed class InstanceBinder(SceneLoad load, NameTable names, GivenParameters parameters)
{
    // Instances that name the same shaders or modifiers share one list.
    private readonly Dictionary<object, object> _lists = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _undefined = [];

    /// <summary>Gives null after reporting why not.</summary>
    public Instance? Bind(in Statement statement, ParameterList given, Instance? existing)
    {
        parameters.Begin(statement, given);
        bool renamed = parameters.TryTake("geometry", ValueKind.Text, out Value other) && other.Count == 1;
        string geometry = renamed ? other.Text : statement.Type;
        Shape? shape = existing is not null && !renamed ? existing.Shape : names.Find(geometry) as Shape;
        if (shape is null && !names.HasFailed(geometry) && _undefined.Add(geometry))
            load.Missing($"there is no geometry '{geometry}'{Hint(geometry, StatementKind.Geometry)}", statement.Location);
        Motion motion = MotionBinder.Bind(parameters, existing?.Motion ?? Transform.Identity);
        ImmutableArray<Shader?> shaders = List("shaders", StatementKind.Shader, existing?.Shaders ?? []);
        ImmutableArray<Modifier?> modifiers = List("modifiers", StatementKind.Modifier, existing?.Modifiers ?? []);
        if (shape is null || parameters.IsRefused)
            return null;
        if (!MotionBinder.CanBeInverted(motion))
        {
            parameters.Warn("transform", "the transform is singular, so the instance is left out");
            return null;
        }
        parameters.WarnOfUnused();
        return new Instance(shape)
        {
            Name = statement.Name,
            Shaders = shaders,
            Modifiers = modifiers,
            Motion = motion,
            Location = existing?.Location ?? statement.Location,
        };
    }

    private ImmutableArray<T?> List<T>(string parameter, StatementKind kind, ImmutableArray<T?> present)
        where T : SceneElement
    {
        if (!parameters.TryTake(parameter, ValueKind.Text, out Value value))
            return present;
        if (value.Count == 0)
            return [];
        T? first = Find<T>(value.Text, parameter, kind);
        T?[]? last = first is null ? null : (T?[]?)_lists.GetValueOrDefault(first);
        if (value.Count == 1 && last is { Length: 1 })
            return ImmutableCollectionsMarshal.AsImmutableArray(last);
        var list = new T?[value.Count];
        list[0] = first;
        bool same = last?.Length == list.Length;
        for (int i = 1; i < list.Length; i++)
        {
            list[i] = Find<T>(value.Texts[i], parameter, kind);
            same = same && ReferenceEquals(list[i], last![i]);
        }
        if (first is not null && !same)
            _lists[first] = list;
        return ImmutableCollectionsMarshal.AsImmutableArray(same ? last : list);
    }

    private T? Find<T>(string name, string parameter, StatementKind kind)
        where T : SceneElement
    {
        if (names.Find(name) is T found)
            return found;
        if (name is not ("none" or "None" or "") && !names.HasFailed(name) && _undefined.Add(name))
        {
            string word = StreamWords.Statements[(int)kind];
            load.Log.Warning($"no {word} '{name}' is declared before this{Hint(name, kind)}", parameters.LocationOf(parameter));
        }
        return null;
    }

    private string Hint(string name, StatementKind kind) => load.Log.IsFullOfWarnings ? "" : names.Hint(name, kind);
}
