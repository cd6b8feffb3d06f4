using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>UVs, tangents and modifiers, for the lanes whose materials need them.</summary>
internal unsafe partial struct SiteBlock
{
    /// <summary>Gives those of the lanes that need detail whose shaders and modifiers can be worked out in lanes.</summary>
    [MethodImpl(Inline.Never)]
    private uint FindSimple(CpuDevice device, uint lanes)
    {
        uint simple = 0;
        while (lanes != 0)
        {
            int lane = BitOperations.TrailingZeroCount(lanes), shader = Shader.Get(lane), modifier = _modifier.Get(lane);
            uint same = lanes & (uint)VectorLanes.Bits(Shader.Is((uint)shader) & _modifier.Is((uint)modifier));
            lanes &= ~same;
            if (SurfaceBlock.Describes(device, device.At(device.Data.Shaders, shader))
                && (modifier < 0 || IsSimple(device, device.At(device.Texturing.Modifiers, modifier))))
                simple |= same;
        }
        return simple;
    }

    private static bool IsSimple(CpuDevice device, in ModifierData modifier) =>
        modifier.Kind != ModifierKind.Perlin && modifier.Map.Texture != ColorSource.NoTexture && BlockImages.Reads(device, modifier.Map);

    /// <summary>Comes once the normals of one still instance are known.</summary>
    [MethodImpl(Inline.Never)]
    private void AddDetail(
        CpuDevice device, in InstanceData instance, in ShapeData shape, in Words faces, uint lanes, HitLanes<VectorLanes>* hits)
    {
        _ownUv = default;
        _ownTangent = default;
        if (shape.Kind != ShapeKind.Triangles)
            MapShape(shape);
        else if (shape.UvRate != AttributeRate.None)
            MapMesh(device, shape, faces, hits);
        VectorLanes mask = VectorLanes.MaskOf(lanes);
        Uv.X = VectorLanes.Select(mask, _ownUv.X, Uv.X);
        Uv.Y = VectorLanes.Select(mask, _ownUv.Y, Uv.Y);
        TangentToWorld(instance.ToObject);
        Lean(mask);
        Detailed |= lanes;
    }

    [MethodImpl(Inline.Never)]
    private void MapShape(in ShapeData shape)
    {
        _toObject.Point(Position, out Vec3Lanes<VectorLanes> local);
        if (shape.Kind == ShapeKind.Plane)
        {
            local -= shape.Center;
            (_ownUv.X, _ownUv.Y) = (local.Dot(shape.AlongU), local.Dot(shape.AlongV));
            return;
        }
        Trigonometry<VectorLanes>.Bearings(local, out VectorLanes around, out _ownUv.Y);
        _ownUv.X = around - VectorLanes.Floor(around);
        (_ownTangent.X, _ownTangent.Y) = (-local.Y, local.X);
    }

    [MethodImpl(Inline.Never)]
    private void MapMesh(CpuDevice device, in ShapeData mesh, in Words faces, HitLanes<VectorLanes>* hits)
    {
        FetchCorners(device, mesh, (float*)device.Address(mesh.Uvs), 2, mesh.UvRate, faces);
        VectorLanes w = 1f - hits->U - hits->V;
        _ownUv.X = _first.X * w + _second.X * hits->U + _third.X * hits->V;
        _ownUv.Y = _first.Y * w + _second.Y * hits->U + _third.Y * hits->V;
        VectorLanes firstU = _first.X - _third.X, secondU = _second.X - _third.X;
        VectorLanes area = firstU * (_second.Y - _third.Y) - (_first.Y - _third.Y) * secondU;
        VectorLanes sign = VectorLanes.FlipSign(1f, area) & (VectorLanes.Abs(area) > 0f);
        FetchCorners(device, mesh, (float*)device.Address(mesh.Points), 3, AttributeRate.PerPoint, faces);
        _ownTangent = ((_second.Vector - _third.Vector) * (firstU * sign)).Plus(_third.Vector - _first.Vector, secondU * sign);
    }

    [MethodImpl(Inline.Never)]
    private void TangentToWorld(in Transform toObject)
    {
        Vec3Lanes<VectorLanes> x = toObject.InverseVector(Vec3.UnitX), y = toObject.InverseVector(Vec3.UnitY);
        Vec3Lanes<VectorLanes> local = _ownTangent.Normalized();
        _ownTangent = (x * local.X).Plus(y, local.Y).Plus(toObject.InverseVector(Vec3.UnitZ), local.Z).Normalized();
    }

    /// <summary>As <see cref="Frame.About(Vec3, Vec3)"/>.</summary>
    [MethodImpl(Inline.Never)]
    private void Lean(in VectorLanes mask)
    {
        FrameLanes<VectorLanes>.AsSunflow(Normal, out FrameLanes<VectorLanes> frame);
        Vec3Lanes<VectorLanes> across = _ownTangent.Cross(Normal);
        frame.U = Vec3Lanes<VectorLanes>.Select(across.Dot(across) < 1e-12f, frame.U, across.Normalized());
        frame.V = Normal.Cross(frame.U);
        SetFrame(mask, frame);
    }

    [MethodImpl(Inline.Never)]
    private void SetFrame(in VectorLanes mask, in FrameLanes<VectorLanes> frame)
    {
        U = Vec3Lanes<VectorLanes>.Select(mask, frame.U, U);
        V = Vec3Lanes<VectorLanes>.Select(mask, frame.V, V);
    }

    /// <summary>As <see cref="Modifier.Apply"/>.</summary>
    [MethodImpl(Inline.Never)]
    private void Modify(CpuDevice device)
    {
        for (uint lanes = Detailed & ~(uint)VectorLanes.Bits(_modifier.Is(uint.MaxValue)); lanes != 0;)
        {
            int number = _modifier.Get(BitOperations.TrailingZeroCount(lanes));
            uint same = lanes & (uint)VectorLanes.Bits(_modifier.Is((uint)number));
            lanes &= ~same;
            ref readonly ModifierData modifier = ref device.At(device.Texturing.Modifiers, number);
            BlockImages.Read(device, modifier.Map, Uv, out RgbLanes<VectorLanes> color);
            var local = new Vec3Lanes<VectorLanes>(2f * color.R - 1f, 2f * color.G - 1f, 2f * color.B - 1f);
            if (modifier.Kind == ModifierKind.Bump)
            {
                local.X = Slope(device, modifier, color, modifier.Step.X, 0f);
                local.Y = Slope(device, modifier, color, 0f, modifier.Step.Y);
                local.Z = 1f;
            }
            Turn(VectorLanes.MaskOf(same), local);
        }
    }

    [MethodImpl(Inline.Never)]
    private readonly VectorLanes Slope(CpuDevice device, in ModifierData bump, in RgbLanes<VectorLanes> here, float across, float up)
    {
        BlockImages.Read(
            device, bump.Map, new SquareLanes<VectorLanes> { X = Uv.X + across, Y = Uv.Y + up }, out RgbLanes<VectorLanes> next);
        return bump.Scale * ((here - next) * Rgb.LuminanceWeights).Sum();
    }

    [MethodImpl(Inline.Never)]
    private void Turn(in VectorLanes mask, in Vec3Lanes<VectorLanes> local)
    {
        Normalize((U * local.X).Plus(V, local.Y).Plus(Normal, local.Z), Normal, mask, ref Normal);
        FrameLanes<VectorLanes>.AsSunflow(Normal, out FrameLanes<VectorLanes> frame);
        SetFrame(mask, frame);
    }
}
