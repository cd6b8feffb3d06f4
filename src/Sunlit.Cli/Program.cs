using Sunlit.Cli;
using Sunlit.Cli.Reporting;

NewerRuntime.RestartIfNeeded(args);
WarmUp.Start(args);
using var interruption = Interruption.BySignals();
return (int)Application.Run(args, new Session(Terminal.OfProcess(), interruption) { IsWholeProcess = true });
