using Sunlit.Cli.Parsing;
using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit devices</c>.</summary>
internal sealed class DevicesCommand(Session session) : Verb
{
    public override string Operands => "";

    public override FlagGroup[] DeclareFlags() => [];

    public override ExitStatus Run(string[] operands)
    {
        Expect(operands);
        DeviceChooser chooser = DeviceChooser.ForThisMachine;
        foreach (DeviceEntry entry in chooser.All)
            session.Output.WriteLine(entry);
        DeviceEntry usual = chooser.Choose(new DeviceRequest(GpuDrivers.MayBePresent() ? DeviceKind.Auto : DeviceKind.Cpu));
        session.Output.WriteLine();
        session.Output.WriteLine($"--device auto takes {usual.Name}.");
        return ExitStatus.Success;
    }
}
