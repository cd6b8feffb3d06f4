using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Statements;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Registry;

internal sealed class PluginTests
{
    private const string Janino = "shader { name s type janino\n<code>\n  # not a comment }\n</code>\n} object { shader s type box }";

    [Test]
    public void APluginsParametersAreReadAndChecked()
    {
        var registry = new SceneRegistry();
        registry.Add("stripes", new Stripes());
        LoadOptions options = Loaded.NoCamera with { Registry = registry };
        Scene scene = Loaded.Clean("shader { name s type stripes n 5 } object { shader s type box }", options: options);
        Assert.That(((Stripes)scene.Instances[0].Shaders[0]!).Count, Is.EqualTo(5));
        Assert.That(
            Loaded.From("shader { name s type stripes n 11 }", options: options).Diagnostics.Single().Message,
            Does.Contain("limit of 10"));
        Assert.That(Loaded.From("shader { name s type stripes }").Scene, Is.Null);
    }

    [Test]
    public void CodeReachesTheHostOnlyWithConsent()
    {
        var host = new Host();
        LoadOptions options = Loaded.NoCamera with { CodeHost = () => host };
        Assert.That(Loaded.From(Janino, options: options).Diagnostics.Single().Message, Does.Contain("--allow-code"));
        Assert.That(host.Compiled, Is.Null);
        Assert.That(Loaded.Clean(Janino, options: options with { AllowCode = true }).Instances[0].Shaders[0], Is.TypeOf<Stripes>());
        Assert.That((host.Compiled!.Text, host.Compiled.Location.Line), Is.EqualTo(("  # not a comment }\n", 3)));
    }

    [Test]
    public void AScriptIsConsentOnlyAsTheMainFile()
    {
        using var folder = new ScratchFolder();
        LoadOptions options = Loaded.NoCamera with { CodeHost = () => new Host(), Frame = 7 };
        Assert.That(SceneLoader.Load(folder.Write("a.java", ""), options).Clean().Options.Seed, Is.EqualTo(7));
        Assert.That(
            SceneLoader.Load(folder.Write("a.sc", "include a.java"), options).Diagnostics.Single().Message,
            Does.Contain("--allow-code"));
    }

    private sealed record Stripes : Shader
    {
        public int Count { get; init; } = 2;

        public override SceneElement Bind(Parameters parameters) =>
            this with { Count = parameters.Whole("count", Count, "Stripes.", new(1, 10), "n") };
    }

    private sealed class Host : ICodeHost
    {
        public CodeBlock? Compiled { get; private set; }

        public void RunScene(string path, IStatementSink binder) =>
            new StatementWriter(binder, new(path)).Set("seed", Value.Of(((Binder)binder).Frame))
                .Run(StatementKind.Options, Statement.MainOptions);

        public SceneElement Compile(string kind, CodeBlock code, IStatementSink binder)
        {
            Compiled = code;
            return new Stripes();
        }
    }
}
