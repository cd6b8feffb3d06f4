using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>
/// How much of a light sample each lane's highlight shows, the cosine included. The constant factors are in its Specular.
/// </summary>
internal static class Lobes<TLane> where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static TLane Response(ref Receivers<TLane> receivers, in Vec3Lanes<TLane> direction, in TLane cosine, in TLane weight)
    {
        TLane response = 0f;
        if (Features.Has(LobeKind.Phong) && (receivers.Lobes & LobeKind.Phong) != 0)
            response = Phong(receivers, direction) * cosine;
        if (Features.Has(LobeKind.Ward) && (receivers.Lobes & LobeKind.Ward) != 0)
            response = TLane.Select(receivers.With(LobeKind.Ward), Ward(receivers, direction, cosine), response);
        if (Features.Has(LobeKind.Hair) && (receivers.Lobes & LobeKind.Hair) != 0)
            response = TLane.Select(receivers.With(LobeKind.Hair), Hair(receivers, direction), response);
        return TLane.Select((weight > 0f) & (receivers.Lobe > 0f), response * weight, 0f);
    }

    [MethodImpl(Inline.Always)]
    private static TLane Phong(in Receivers<TLane> receivers, in Vec3Lanes<TLane> direction)
    {
        TLane alignment = receivers.Axis.Dot(direction);
        TLane exponent = receivers.SharpnessX * TLane.Log2(TLane.Min(TLane.Max(alignment, 1e-20f), 1f));
        return TLane.Select((alignment > 0f) & (exponent > -50f), TLane.Exp2(TLane.Max(exponent, -50f)), 0f);
    }

    /// <summary>The sharpnesses are the reciprocals of the roughnesses.</summary>
    [MethodImpl(Inline.Never)]
    private static TLane Ward(in Receivers<TLane> receivers, in Vec3Lanes<TLane> direction, in TLane cosine)
    {
        Vec3Lanes<TLane> half = direction - receivers.Axis;
        TLane x = half.Dot(receivers.Tangent) * receivers.SharpnessX;
        TLane y = half.Dot(receivers.Normal.Cross(receivers.Tangent)) * receivers.SharpnessY;
        TLane z = half.Dot(receivers.Normal);
        TLane exponent = TLane.MultiplyAdd(x, x, y * y) / TLane.Max(z * z, 1e-12f) * -1.44269504f;
        return TLane.Exp2(TLane.Max(exponent, -50f)) * TLane.Sqrt(TLane.Max(cosine, 0f));
    }

    [MethodImpl(Inline.Never)]
    private static TLane Hair(in Receivers<TLane> receivers, in Vec3Lanes<TLane> direction)
    {
        TLane along = receivers.Tangent.Dot(direction), halfAlong = receivers.Tangent.Dot((direction - receivers.Axis).Normalized());
        TLane second = TLane.Max(1f - halfAlong * halfAlong, 0f), fourth = second * second;
        return TLane.Sqrt(TLane.Max(1f - along * along, 0f)) + fourth * fourth * second;
    }
}
