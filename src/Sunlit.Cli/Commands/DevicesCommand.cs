using Sunlit.Cli.Flags;
using Sunlit.Cli.Parsing;
using Sunlit.Gpu;
using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Commands;

internal sealed class DevicesCommand(Session session)
    : Verb("devices", "", "Lists the CPU and the GPUs, and why any cannot be used.", session)
{
    private bool _tests;
    private DeviceRequest? _only;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new(
            "Testing",
            new Flag("--test", "Renders a few scenes on each device and on the CPU, and prints how they compare.", () => _tests = true),
            DeviceFlags.Flag("Tests only this one.", device => _only = device)),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands);
        DeviceChooser chooser = DeviceChooser.ForThisMachine;
        foreach (DeviceEntry entry in chooser.All)
            Session.Output.WriteLine(entry);
        DeviceEntry usual = chooser.Choose(new DeviceRequest(GpuDrivers.MayBePresent() ? DeviceKind.Auto : DeviceKind.Cpu));
        Session.Output.WriteLine();
        Session.Output.WriteLine($"--device auto takes {usual.Name}{(usual.IsGpu ? " for a long job, if it proves faster" : "")}.");
        if (!_tests)
            return ExitStatus.Success;
        Session.Output.WriteLine();
        IEnumerable<DeviceEntry> entries = _only is { } only ? [chooser.Choose(only)] : chooser.All;
        var trial = new DeviceTrial(Session.Output, AutoDevice.UserVerdicts, Session.Interruption.Token);
        return trial.Run(entries.Where(entry => entry is { Device: not null, Obstacle: null }))
            ? ExitStatus.Success
            : ExitStatus.ComparisonFailed;
    }
}
