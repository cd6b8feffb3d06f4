namespace Sunlit.Cli.Tests;

/// <summary>How a run of the command line ended.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    public Outcome Expect(int status)
    {
        Assert.That(Status, Is.EqualTo(status), Error);
        Assert.That(Error, Does.Not.Match(@"Exception|(?m)^\s+at \w+\.|a fault in Sunlit"));
        return this;
    }
}
