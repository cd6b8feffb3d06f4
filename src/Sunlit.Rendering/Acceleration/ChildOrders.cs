using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Rays;

namespace Sunlit.Rendering.Acceleration;

/// <summary>Follows the splits that make a node's children, to give its <see cref="BvhLayout.Orders"/>.</summary>
[InlineArray(BvhLayout.Width)]
internal struct ChildOrders
{
    // For each child, its place from the far end, in a lane for each octant.
    private Vector256<int> _places;

    /// <summary>The child <paramref name="low"/> has given its high half to a new child.</summary>
    /// <param name="axis">3 if the low half is to be visited first, whichever way a ray goes.</param>
    public void Split(int low, int high, int axis)
    {
        Vector256<int> place = this[low], backwards = (Vector256<int>.Indices >> axis) & Vector256<int>.One;
        for (int child = 0; child < high; child++)
            this[child] -= Vector256.GreaterThan(this[child], place);
        this[low] = place + Vector256<int>.One - backwards;
        this[high] = place + backwards;
    }

    public readonly void Write(int count, Span<int> row)
    {
        Vector256<int> fields = Vector256.Create(1, 1 << 3, 1 << 6, 1 << 9, 1 << 12, 1 << 15, 1 << 18, 1 << 21);
        for (int place = 0; place < BvhLayout.Width; place++)
        {
            // The unused children come last, where they are.
            Vector256<int> children = Vector256.Create(place < count ? 0 : place);
            for (int child = 1; child < count; child++)
                children |= Vector256.Equals(this[child], Vector256.Create(place)) & Vector256.Create(child);
            row[place] = Vector256.Sum(children * fields) | (count << BvhLayout.CountShift);
        }
    }
}
