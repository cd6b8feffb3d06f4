namespace Sunlit.Kernels.Rays;

/// <summary>What a packet of rays is asked, and what it has found so far.</summary>
internal struct HitLanes<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The limit of a lane that is unused, or whose shadow ray is blocked.</summary>
    public const float Finished = -1f;

    /// <summary>Surfaces nearer to each other than this share of the distance coincide, and the first declared wins.</summary>
    public const float Coincidence = 3e-6f;

    /// <summary>Only hits nearer than this count.</summary>
    public TLane Limit;

    public TLane Time;
    public TLane Distance;
    public TLane U;
    public TLane V;
    public TLane Instance;
    public TLane Primitive;

    /// <summary>The instance whose shape is being tested.</summary>
    public int Current;

    private int _anyWillDo;

    /// <summary>True for shadow rays, which stop at the first hit and record nothing about it.</summary>
    public readonly bool AnyWillDo => _anyWillDo != 0;

    public readonly TLane Alive
    {
        [MethodImpl(Inline.Always)]
        get => Limit > 0f;
    }

    [MethodImpl(Inline.Always)]
    public void AskForAny(TLane limit, TLane time)
    {
        Limit = limit;
        Time = time;
        _anyWillDo = 1;
    }

    /// <summary>The caller sets <see cref="Limit"/> and <see cref="Time"/>.</summary>
    [MethodImpl(Inline.Always)]
    public void AskForNearest()
    {
        Distance = Scalar.Unlimited;
        U = V = 0f;
        Instance = Primitive = LaneIndex.Encode(Hit.Nothing);
        _anyWillDo = 0;
    }

    /// <summary>The mask of distances that lie on the rays.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Admits(TLane distance) => (distance > 0f) & (distance < Limit);

    [MethodImpl(Inline.Always)]
    public void Record(TLane mask, TLane distance, int primitive) => Record(mask, distance, 0f, 0f, Current, primitive);

    /// <param name="mask">Lanes that hit, at a distance that <see cref="Admits"/> accepts.</param>
    [MethodImpl(Inline.Always)]
    public void Record(TLane mask, TLane distance, TLane u, TLane v, int instance, int primitive)
    {
        if (AnyWillDo)
        {
            Limit = TLane.Select(mask, Finished, Limit);
            return;
        }
        RecordEach(mask, distance, u, v, LaneIndex.Encode(instance), LaneIndex.Encode(primitive));
    }

    /// <summary>Records nearest hits, each on a primitive of its own.</summary>
    [MethodImpl(Inline.Always)]
    public void RecordEach(TLane mask, TLane distance, TLane u, TLane v, TLane instances, TLane primitives)
    {
        TLane declaredFirst = (instances < Instance) | ((instances <= Instance) & (primitives <= Primitive));
        mask &= (distance < Distance * (1f - Coincidence)) | declaredFirst;
        Limit = TLane.Select(mask, distance * (1f + Coincidence), Limit);
        Distance = TLane.Select(mask, distance, Distance);
        U = TLane.Select(mask, u, U);
        V = TLane.Select(mask, v, V);
        Instance = TLane.Select(mask, instances, Instance);
        Primitive = TLane.Select(mask, primitives, Primitive);
    }

    /// <summary>Records a hit that was found for one lane alone.</summary>
    [MethodImpl(Inline.Always)]
    public void Record(int lane, float distance, float u, float v, int instance, int primitive)
    {
        float instances = LaneIndex.Encode(instance), primitives = LaneIndex.Encode(primitive);
        if (!AnyWillDo && distance >= TLane.At(ref Distance, lane) * (1f - Coincidence))
        {
            float holder = TLane.At(ref Instance, lane);
            if (instances > holder || (instances == holder && primitives > TLane.At(ref Primitive, lane)))
                return;
        }
        TLane.At(ref Limit, lane) = AnyWillDo ? Finished : distance * (1f + Coincidence);
        TLane.At(ref Distance, lane) = distance;
        TLane.At(ref U, lane) = u;
        TLane.At(ref V, lane) = v;
        TLane.At(ref Instance, lane) = instances;
        TLane.At(ref Primitive, lane) = primitives;
    }

    [MethodImpl(Inline.Always)]
    public Hit Get(int lane) => new(
        TLane.At(ref Distance, lane),
        TLane.At(ref U, lane),
        TLane.At(ref V, lane),
        LaneIndex.Decode(TLane.At(ref Instance, lane)),
        LaneIndex.Decode(TLane.At(ref Primitive, lane)));

    [MethodImpl(Inline.Always)]
    public void Set(int lane, in Hit hit)
    {
        TLane.At(ref Distance, lane) = hit.Distance;
        TLane.At(ref U, lane) = hit.U;
        TLane.At(ref V, lane) = hit.V;
        TLane.At(ref Instance, lane) = LaneIndex.Encode(hit.Instance);
        TLane.At(ref Primitive, lane) = LaneIndex.Encode(hit.Primitive);
    }
}
