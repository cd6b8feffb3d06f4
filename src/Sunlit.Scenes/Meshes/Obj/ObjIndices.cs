using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>The indices of one kind (point, normal or UV) at the corners of an OBJ file's faces.</summary>
internal sealed class ObjIndices(string kind)
{
    private const int Absent = -1;

    private readonly List<int> _polygon = [];
    private readonly List<int> _corners = [];
    private int _highest = Absent;
    private SourceLocation _highestLocation;

    public int Count => _corners.Count;

    public ReadOnlySpan<int> Polygon => CollectionsMarshal.AsSpan(_polygon);

    /// <summary>Takes an index as written: from 1, or if negative, back from the <paramref name="known"/> read so far.</summary>
    public void AddCorner(int written, int known, in Line line)
    {
        int index = written < 0 ? known + written : written - 1;
        if (index < 0)
            throw line.Error($"there is no {kind} {written}: {(written == 0 ? "they count from 1" : $"only {known} come before")}");
        // Some exporters write faces first, so an index is known to be too high only at the end.
        if (index > _highest)
            (_highest, _highestLocation) = (index, line.Location);
        _polygon.Add(index);
    }

    public void AddOptionalCorner(ReadOnlySpan<byte> field, int known, in Line line)
    {
        if (field is [] or [(byte)'0'])
            _polygon.Add(Absent);
        else
            AddCorner(line.Integer(field), known, line);
    }

    /// <summary>Stores nothing until some corner has an index, and then makes up for the <paramref name="before"/> that had none.</summary>
    public void EndPolygon(List<int> corners, int before)
    {
        if (_highest != Absent)
        {
            while (_corners.Count < before)
                _corners.Add(Absent);
            foreach (int corner in corners)
                _corners.Add(_polygon[corner]);
        }
        _polygon.Clear();
    }

    public ReadOnlySpan<int> Checked(int count) => _highest < count
        ? CollectionsMarshal.AsSpan(_corners)
        : throw new SceneException($"the face uses {kind} {_highest + 1}, but the file has only {count}", _highestLocation);

    /// <summary>Gives a value a point where the file numbers them alike, and otherwise a value a corner.</summary>
    public T[]? Resolve<T>(List<T> values, MeshData mesh, Func<int, T> whenAbsent, out bool perCorner)
    {
        perCorner = false;
        // Some exporters write "1/1/1" whatever they have.
        if (_highest == Absent || values.Count == 0)
            return null;
        ReadOnlySpan<int> indices = Checked(values.Count);
        if (values.Count == mesh.Points.Length && indices.SequenceEqual(mesh.Triangles))
            return [.. values];
        perCorner = true;
        var result = new T[indices.Length];
        for (int corner = 0; corner < result.Length; corner++)
            result[corner] = indices[corner] == Absent ? whenAbsent(corner) : values[indices[corner]];
        return result;
    }
}
