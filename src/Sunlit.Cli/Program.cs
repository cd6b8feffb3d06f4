using System.Runtime.CompilerServices;
using Sunlit.Cli;
using Sunlit.Cli.Reporting;

WarmUp.Start(args);
return Run(args);

// Apart, since the runtime loads all the types that a method names before it runs any of it.
[MethodImpl(MethodImplOptions.NoInlining)]
static int Run(string[] arguments)
{
    NewerRuntime.RestartIfNeeded(arguments);
    using var interruption = Interruption.BySignals();
    return (int)Application.Run(arguments, new Session(Terminal.OfProcess(), interruption) { IsWholeProcess = true });
}
