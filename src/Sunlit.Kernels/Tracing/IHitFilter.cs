namespace Sunlit.Kernels.Tracing;

/// <summary>
/// Decides in the leaf whether a triangle stops a ray, which is how cut-outs cost no second trace. It is asked only about instances
/// that are <see cref="Shapes.InstanceData.IsFiltered"/>, in no promised order, and perhaps twice about the same.
/// </summary>
internal interface IHitFilter
{
    /// <param name="ray">The number of the ray's block times the number of lanes, plus its lane.</param>
    /// <param name="u">The weight of the triangle's second corner.</param>
    /// <param name="v">That of the third.</param>
    bool Accepts(int ray, int instance, int primitive, float u, float v);
}

/// <summary>For rays that every surface stops.</summary>
internal readonly struct NoFilter : IHitFilter
{
    public bool Accepts(int ray, int instance, int primitive, float u, float v) => true;
}
