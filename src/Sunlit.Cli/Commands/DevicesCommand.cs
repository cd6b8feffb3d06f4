using Sunlit.Cli.Parsing;
using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Commands;

internal sealed class DevicesCommand(Session session)
    : Verb("devices", "", "Lists the CPU and the GPUs, and why any cannot be used.", session)
{
    protected override FlagGroup[] DeclareFlags() => [];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands);
        DeviceChooser chooser = DeviceChooser.ForThisMachine;
        foreach (DeviceEntry entry in chooser.All)
            Session.Output.WriteLine(entry);
        DeviceEntry usual = chooser.Choose(new DeviceRequest(GpuDrivers.MayBePresent() ? DeviceKind.Auto : DeviceKind.Cpu));
        Session.Output.WriteLine();
        Session.Output.WriteLine($"--device auto takes {usual.Name}.");
        return ExitStatus.Success;
    }
}
