using System.Collections.Concurrent;
using ILGPU.Runtime;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Running;

/// <summary>Where one thread's batch lies on a card. It has a stream of its own, so its transfers overlap another's launches.</summary>
internal sealed class Dock
{
    public Dock(Card card, int cardNumber)
    {
        AcceleratorStream stream = card.Accelerator.CreateStream();
        (Card, CardNumber) = (card, cardNumber);
        (Requests, Probes, Results) = (new(stream), new(stream), new(stream));
    }

    public Card Card { get; }
    public int CardNumber { get; }
    public DeviceBuffer Requests { get; }
    public DeviceBuffer Probes { get; }
    public DeviceBuffer Results { get; }
}

/// <summary>Shares batches among the cards of a device: each goes to the dock that has been free longest.</summary>
internal sealed class Docks(string deviceName, Card[] cards) : IDisposable
{
    private const int OnEachCard = 2;

    private readonly BlockingCollection<Dock> _free = new(new ConcurrentQueue<Dock>(
        Enumerable.Range(0, OnEachCard * cards.Length).Select(index => new Dock(cards[index % cards.Length], index % cards.Length))));

    public string DeviceName => deviceName;

    public Card[] Cards => cards;

    /// <summary>ILGPU and the drivers throw exceptions of many types, and all mean the same to the caller.</summary>
    public static DeviceException Failed(string name, string purpose, Exception failure) =>
        new($"{name} could not {purpose}: {failure.GetBaseException().Message}", failure);

    /// <summary>A lens of the user's runs between launches, and its faults are its own.</summary>
    public static bool IsOfDevice(Exception failure) =>
        failure is AcceleratorException or OutOfMemoryException || failure.TargetSite?.Module == typeof(Accelerator).Module;

    public Lease Borrow() => new(this, _free.Take());

    public void Dispose() => _free.Dispose();

    internal readonly struct Lease(Docks owner, Dock dock) : IDisposable
    {
        public Dock Dock => dock;

        public void Dispose() => owner._free.Add(dock);
    }
}

/// <summary>A scene on one card.</summary>
internal sealed record Resident(Card Card, ILGPU.Runtime.Kernel[] Kernels, SceneMemory Memory) : IDisposable
{
    public void Dispose() => Card.GiveBack(Memory);
}
