using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Farm;

/// <summary>A real Slurm of one node on the loopback address. Its key, socket, ports and state are its own, and go with it.</summary>
internal sealed class LocalSlurm : IDisposable
{
    public const int MaxArraySize = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly ScratchFolder _folder = new();
    private readonly Stack<Process> _daemons = [];

    /// <summary>Points Slurm's commands at this cluster.</summary>
    public (string Name, string Value) Variable => ("SLURM_CONF", _folder.PathTo("slurm.conf"));

    public void Start()
    {
        string key = _folder.Write("munge.key", RandomNumberGenerator.GetBytes(128));
        string socket = _folder.PathTo("munge.socket");
        Shell.Run(["chmod", "600", key]);
        Shell.Run(["chmod", "755", _folder.Root]);
        Directory.CreateDirectory(_folder.PathTo("state"));
        Directory.CreateDirectory(_folder.PathTo("spool"));
        _folder.Write("slurm.conf", Configuration(socket));

        string pid = _folder.PathTo("munged.pid");
        StartDaemon("munged", "--foreground", "--force", $"--socket={socket}", $"--key-file={key}",
            $"--pid-file={pid}", $"--seed-file={pid}.seed");
        WaitUntil(() => Path.Exists(socket), "munged has a socket");
        StartDaemon("slurmctld", "-D");
        StartDaemon("slurmd", "-D", "-N", "node");
        WaitUntil(() => Run("sinfo", "--noheader", "--format=%t").Output.Trim() == "idle", "the node is idle");
    }

    public Outcome Run(params string[] command) => Shell.Run(command, Variable);

    public void WaitUntil(Func<bool> isSo, string what)
    {
        for (var clock = Stopwatch.StartNew(); !isSo(); Thread.Sleep(100))
        {
            if (clock.Elapsed > Patience || _daemons.Any(daemon => daemon.HasExited))
                Assert.Fail($"It never came about that {what}.\n{Logs()}");
        }
    }

    public void WaitUntilEmpty() => WaitUntil(() => Run("squeue", "--noheader") is { Status: 0, Output: "" }, "the queue is empty");

    public void Dispose()
    {
        try
        {
            // A task outlives the daemon that started it.
            if (_daemons.Count == 3 && !_daemons.Any(daemon => daemon.HasExited))
            {
                Run("scancel", "--partition=all");
                WaitUntilEmpty();
            }
        }
        finally
        {
            foreach (Process daemon in _daemons)
            {
                daemon.Kill(entireProcessTree: true);
                daemon.WaitForExit();
                daemon.Dispose();
            }
            _folder.Dispose();
        }
    }

    private static (int, int) FreePorts()
    {
        using var first = new TcpListener(IPAddress.Loopback, 0);
        using var second = new TcpListener(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }

    /// <summary>Slurm holds a requeued job back until its credential has expired, which is two minutes unless it is set.</summary>
    private string Configuration(string socket)
    {
        (int controllerPort, int nodePort) = FreePorts();
        string host = Dns.GetHostName().Split('.')[0];

        // Slurm listens either on the address of the machine's name or on all, so only the first can keep it to the loopback.
        IPAddress? named = Dns.GetHostAddresses(host, AddressFamily.InterNetwork).FirstOrDefault();
        bool isLoopback = named is not null && IPAddress.IsLoopback(named);
        IPAddress address = isLoopback ? named! : IPAddress.Loopback;
        return $"""
            ClusterName=local
            SlurmctldHost={host}({address})
            SlurmctldPort={controllerPort}
            SlurmdPort={nodePort}
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={socket},cred_expire=5
            {(isLoopback ? "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny" : "")}
            StateSaveLocation={_folder.PathTo("state")}
            SlurmdSpoolDir={_folder.PathTo("spool")}
            SlurmctldPidFile={_folder.PathTo("slurmctld.pid")}
            SlurmdPidFile={_folder.PathTo("slurmd.pid")}
            SlurmctldLogFile={_folder.PathTo("slurmctld.log")}
            SlurmdLogFile={_folder.PathTo("slurmd.log")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=sched_interval=1,batch_sched_delay=0
            SlurmdParameters=config_overrides
            MaxArraySize={MaxArraySize}
            NodeName=node NodeHostname={host} NodeAddr={address} CPUs=2
            PartitionName=all Nodes=ALL Default=YES State=UP

            """;
    }

    private string Logs() => string.Concat(Directory.GetFiles(_folder.Root, "*.log").Select(File.ReadAllText));

    private void StartDaemon(string name, params string[] arguments)
    {
        Process daemon = Shell.Start([Path.Combine("/usr/sbin", name), .. arguments], Variable);
        _daemons.Push(daemon);
        daemon.BeginOutputReadLine();
        daemon.BeginErrorReadLine();
    }
}
