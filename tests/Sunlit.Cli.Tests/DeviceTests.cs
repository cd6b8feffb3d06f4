using System.Diagnostics;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Tests;

internal sealed class DeviceTests : CommandLineTest
{
    [Test]
    public void TheEmulatorDrawsWhatTheCpuDoes()
    {
        Picture expected = Render("--device cpu");
        Outcome outcome = Run("--device ilgpu-cpu -v 4 --bit-depth 32 -o ~/emulated.exr ~/ball.sc");
        outcome.Expect(0);
        Assert.That(outcome.Error, Does.Contain("on ilgpu-cpu").And.Contain("[100%]"));
        Assert.That(PictureDifference.Between(Load("emulated.exr"), expected).Rms, Is.LessThan(1e-3));
    }

    [Test]
    public void DevicesAreListed()
    {
        Outcome outcome = Run("devices");
        outcome.Expect(0);
        Assert.That(outcome.Output, Does.Match(@"^cpu .*vector width \d+"));
        Assert.That(outcome.Output, Does.Contain("cuda").And.Contain("opencl").And.Contain("ilgpu-cpu"));
    }

    [Test]
    public void ADeviceIsTestedBesideTheCpu()
    {
        Outcome outcome = Run("devices --test --device ilgpu-cpu");
        outcome.Expect(0);
        Assert.That(outcome.Output.Split('\n').Where(line => line.StartsWith("| ilgpu-cpu", StringComparison.Ordinal)),
            Has.Exactly(3).Items.And.All.Match(@"\| yes \| [\d.]+ \| .*× \|"));
    }

    [TestCase("cuda:99")]
    [TestCase("opencl:99")]
    public void AnAbsentDeviceIsAnErrorThatListsTheOthers(string name)
    {
        Outcome outcome = Run($"--device {name} -o ~/a.png ~/ball.sc");
        outcome.Expect(1);
        Assert.That(outcome.Error, Does.Contain($"there is no device {name}").And.Contain("ilgpu-cpu"));
        Assert.That(Files(), Does.Not.Contain("a.png"));
    }

    [TestCase("cude", "did you mean 'cuda'")]
    [TestCase("cuda:", "whole number")]
    [TestCase("cuda:-1", "whole number")]
    [TestCase("cpu:0", "only cuda and opencl take a number")]
    public void AWrongNameIsRefused(string name, string message)
    {
        Outcome outcome = Run($"--device {name} -o ~/a.png ~/ball.sc");
        outcome.Expect(2);
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    public void ARenderOnTheCpuDoesNotNeedIlgpu()
    {
        FileInfo[] files = new DirectoryInfo(AppContext.BaseDirectory).GetFiles();
        foreach (FileInfo file in files.Where(file => !file.Name.Contains("ILGPU") && !file.Name.Contains(".Gpu.")))
            file.CopyTo(Folder.PathTo(file.Name));
        string device = GpuDrivers.MayBePresent() ? "cpu" : "auto";
        string[] arguments = [Folder.PathTo("sunlit.dll"), .. Words($"--device {device} -v 0 -o ~/a.png ~/ball.sc")];
        using var process = Process.Start(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments);
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero);
    }
}
