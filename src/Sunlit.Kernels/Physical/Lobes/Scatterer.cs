using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>The next direction of a path.</summary>
internal struct Bounce<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Direction;

    /// <summary>Black where the path ends.</summary>
    public RgbLanes<TLane> Weight;

    /// <summary>0 where the lobe is sharp.</summary>
    public TLane Density;

    /// <summary>The lanes that go straight through a smooth sheet.</summary>
    public TLane Unbent;
}

/// <summary>
/// The lobes of a material at a point, for one view. Only those that <see cref="Parts"/> names are set. Directions are the world's.
/// </summary>
internal struct Scatterer<TLane> where TLane : struct, ILanes<TLane>
{
    public Parts Parts;
    public FrameLanes<TLane> Frame;
    public Microfacets<TLane> Facets;
    public DiffuseLobe<TLane> Diffuse;
    public DiffuseLobe<TLane> Translucent;
    public SpecularLobe<TLane> Specular;
    public SheetLobe<TLane> Sheet;
    public SolidLobe<TLane> Solid;
    public SheenLobe<TLane> Sheen;
    public FrameLanes<TLane> CoatFrame;
    public Microfacets<TLane> CoatFacets;
    public SpecularLobe<TLane> Coat;

    /// <summary>About how much all the lobes scatter together.</summary>
    public RgbLanes<TLane> Albedo;

    [MethodImpl(Inline.Always)]
    public readonly bool Has(Parts parts) => Features.Has(parts) && (Parts & parts) != 0;

    /// <summary>The share of paths that go to lobes with only one direction.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void SharpShare(out TLane share)
    {
        share = 0f;
        if ((Parts & Parts.Scattering) != Parts.Diffuse)
            share = TLane.Select(Facets.Smooth, Specular.Share + Sheet.Share + Solid.Share, 0f);
        if (Has(Parts.Coat))
            share += TLane.Select(CoatFacets.Smooth, Coat.Share, 0f);
    }

    /// <summary>Leaves out sharp lobes, which no light sample can meet.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void Evaluate(in Vec3Lanes<TLane> direction, out Response<TLane> response)
    {
        Vec3Lanes<TLane> light = Frame.ToLocal(direction);
        response = default;
        if (Has(Parts.Diffuse))
            Diffuse.Evaluate(light.Z, ref response);
        if (Has(Parts.Specular))
            Specular.Evaluate(Facets, light, ref response);
        if (Has(Parts.Transmission | Parts.Sheen | Parts.Coat))
            EvaluateRare(direction, light, ref response);
    }

    /// <param name="random">Its first number also chooses the lobe, so that each lobe's samples stay stratified.</param>
    /// <param name="choice">Chooses between reflection and refraction.</param>
    [MethodImpl(Inline.Never)]
    public readonly void Sample(in SquareLanes<TLane> random, in TLane choice, out Bounce<TLane> bounce)
    {
        Lottery lottery = default;
        lottery.Left = random.X;
        lottery.Own.Y = random.Y;
        if (Has(Parts.Diffuse) && lottery.Draws(Diffuse.Share))
        {
            DiffuseLobe<TLane>.Sample(lottery.Own, 1f, ref lottery.Scattered);
            lottery.Keep(Frame, Diffuse.Share);
        }

        if (Has(Parts.Specular) && lottery.Draws(Specular.Share))
        {
            Specular.Sample(Facets, lottery.Own, ref lottery.Scattered);
            lottery.Keep(Frame, Specular.Share);
        }

        if (Has(Parts.Transmission | Parts.Coat))
            SampleRare(choice, ref lottery);
        Weigh(lottery, out bounce);
    }

    [MethodImpl(Inline.Never)]
    private readonly void EvaluateRare(in Vec3Lanes<TLane> direction, in Vec3Lanes<TLane> light, ref Response<TLane> response)
    {
        if (Has(Parts.Translucent))
            Translucent.Evaluate(-light.Z, ref response);
        if (Has(Parts.Sheet))
            Sheet.Evaluate(Facets, light, ref response);
        if (Has(Parts.Solid))
            Solid.Evaluate(Facets, light, ref response);
        if (Has(Parts.Sheen))
            Sheen.Evaluate(Facets.View, light, ref response);
        if (Has(Parts.Coat))
            Coat.Evaluate(CoatFacets, CoatFrame.ToLocal(direction), ref response);
    }

    [MethodImpl(Inline.Never)]
    private readonly void SampleRare(in TLane choice, ref Lottery lottery)
    {
        if (Has(Parts.Translucent) && lottery.Draws(Translucent.Share))
        {
            DiffuseLobe<TLane>.Sample(lottery.Own, -1f, ref lottery.Scattered);
            lottery.Keep(Frame, Translucent.Share);
        }

        if (Has(Parts.Sheet) && lottery.Draws(Sheet.Share))
        {
            Sheet.Sample(Facets, lottery.Own, ref lottery.Scattered);
            lottery.Keep(Frame, Sheet.Share);
            lottery.Unbent = lottery.Drawn & Facets.Smooth;
        }

        if (Has(Parts.Solid) && lottery.Draws(Solid.Share))
        {
            Solid.Sample(Facets, lottery.Own, TLane.Select(Facets.Smooth, lottery.Own.X, choice), ref lottery.Scattered);
            lottery.Keep(Frame, Solid.Share);
        }

        if (Has(Parts.Coat) && lottery.Draws(Coat.Share))
        {
            Coat.Sample(CoatFacets, lottery.Own, ref lottery.Scattered);
            lottery.Keep(CoatFrame, Coat.Share);
        }
    }

    /// <summary>A direction from a wide lobe is weighed as if any of them might have chosen it.</summary>
    [MethodImpl(Inline.Never)]
    private readonly void Weigh(in Lottery lottery, out Bounce<TLane> bounce)
    {
        TLane wide = TLane.AndNot(lottery.Valid, lottery.Sharp);
        Response<TLane> response = default;
        if (TLane.Any(wide))
            Evaluate(lottery.Direction, out response);
        wide &= response.Density > 1e-20f;
        bounce.Direction = lottery.Direction;
        bounce.Density = TLane.Select(wide, response.Density, 0f);
        bounce.Weight = RgbLanes<TLane>.Select(wide, response.Value * (1f / response.Density), lottery.SharpWeight);
        bounce.Unbent = lottery.Unbent;
    }

    /// <summary>Gives each lane one lobe, and collects what they choose.</summary>
    private struct Lottery
    {
        public TLane Left;
        public TLane Drawn;
        public SquareLanes<TLane> Own;
        public Scattered<TLane> Scattered;
        public Vec3Lanes<TLane> Direction;
        public RgbLanes<TLane> SharpWeight;
        public TLane Valid;
        public TLane Sharp;
        public TLane Unbent;

        /// <summary>Whether the next lobe wins in any lane.</summary>
        [MethodImpl(Inline.Never)]
        public bool Draws(in TLane share)
        {
            Drawn = (Left >= 0f) & (Left < share);
            Own.X = TLane.Select(Drawn, TLane.Min(Left / share, SequenceLanes<TLane>.AlmostOne), 0f);
            Left -= share;
            return TLane.Any(Drawn);
        }

        [MethodImpl(Inline.Never)]
        public void Keep(in FrameLanes<TLane> frame, in TLane share)
        {
            TLane valid = Drawn & Scattered.Valid, sharp = valid & Scattered.Sharp;
            Direction = Vec3Lanes<TLane>.Select(Drawn, frame.ToWorld(Scattered.Direction), Direction);
            Valid |= valid;
            Sharp |= sharp;
            if (TLane.Any(sharp))
                SharpWeight = RgbLanes<TLane>.Select(sharp, Scattered.Weight * (1f / share), SharpWeight);
        }
    }
}
