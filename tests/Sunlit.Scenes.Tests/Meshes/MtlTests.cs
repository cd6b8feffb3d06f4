using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

internal sealed class MtlTests
{
    [Test]
    public void OptionsPlaceAMap()
    {
        var map = (SampledTexture)Read("map_Kd -blendu off -s 3 2 -o 0.5 -0.25 0 -mm 0.1 0.5 grey.png # wood").Shader.BaseColor.Texture!;
        Assert.That((map.AlongU, map.AlongV, map.Offset), Is.EqualTo((new Vec2(3, 0), new Vec2(0, 2), new Vec2(0.5f, -0.25f))));
        Assert.That((map.Lift, map.Gain, map.Channel), Is.EqualTo((0.1f, 0.5f, TextureChannel.Color)));
    }

    [TestCase("Tr 0.75", 0.25f)]
    [TestCase("d 0.5\nTr 0.9", 0.5f)]
    [TestCase("d 0", 1f)]
    [TestCase("d 0.99\nillum 6\nmap_Kd grey.png", 0.99f)]
    [TestCase("illum 4\nTf 1 1 1\nmap_Kd\nmap_Ks .", 1f)]
    public void OpacityIsAlphaAndNotGlass(string keys, float alpha)
    {
        PrincipledShader shader = Read(keys).Shader;
        Assert.That((shader.Alpha.Factor, shader.Transmission.Factor), Is.EqualTo((alpha, 0f)));
        Assert.That(shader.AlphaMode, Is.EqualTo(alpha < 1f ? AlphaMode.Blend : AlphaMode.Opaque));
    }

    [TestCase("map_d grey.png", TextureChannel.Green)]
    [TestCase("map_d -imfchan b grey.png", TextureChannel.Blue)]
    [TestCase("map_Kd leaf.png\nmap_d leaf.png", TextureChannel.Alpha)]
    [TestCase("map_Kd grey.png\nmap_d grey.png", null)]
    public void ACutOutTakesAlphaWhereThereIsOne(string keys, TextureChannel? channel) =>
        Assert.That((Read(keys).Shader.Alpha.Texture as SampledTexture)?.Channel, Is.EqualTo(channel));

    [TestCase("bump -bm 2 grey.png", "", false)]
    [TestCase("norm -bm 2 grey.png", "", true)]
    [TestCase("map_bump -bm 2 wall_ddn.png", "", true)]
    [TestCase("map_Bump -bm 2 grey.png", "# Blender 4.2 MTL File", true)]
    public void HeightsAreToldFromNormals(string keys, string heading, bool isNormalMap)
    {
        MeshMaterial material = Read(keys, heading);
        Assert.That((material.Shader.Normal is not null, material.Relief is null), Is.EqualTo((isNormalMap, isNormalMap)));
        Assert.That(material.Relief?.Scale ?? material.Shader.NormalScale, Is.EqualTo(2f));
    }

    [TestCase("Pr 0.3\nPm 0.8\nNs 900", "", 0.3f, 0.8f)]
    [TestCase("Ns 30\nKs 0.5", "", 0.5f, 0f)]
    [TestCase("Ns 1000\nKd 0\nKs 0.9\nillum 3", "", 0f, 1f)]
    [TestCase("Ns 250\nKs 0.5\nKa 0.6\nillum 3", "# Blender MTL File", 0.5f, 0.6f)]
    public void RoughnessAndMetalFollowTheKeys(string keys, string heading, float roughness, float metal)
    {
        PrincipledShader shader = Read(keys, heading).Shader;
        Assert.That(new[] { shader.Roughness.Factor, shader.Metallic.Factor }, Is.EqualTo(new[] { roughness, metal }).Within(1e-6));
    }

    [TestCase("mtllib gone.mtl a.mtl\nusemtl m", "newmtl m", "the material file 'gone.mtl',")]
    [TestCase("mtllib a.mtl\nusemtl m", "", "defines no materials")]
    [TestCase("mtllib a.mtl\nusemtl m", "newmtl m\ndisp a.png", "left out: the materials' 'disp'")]
    [TestCase("mtllib a.mtl\nusemtl Material #2", "newmtl Material #1", "'Material #2' is not defined")]
    [TestCase("mtllib a.mtl # paints\nusemtl m # red", "newmtl m # the only one\nnorm gone.png", "cannot find the texture")]
    public void WhatIsLostGetsOneWarning(string model, string library, string message)
    {
        using var folder = new ScratchFolder();
        folder.Write("a.mtl", library);
        List<Diagnostic> problems = [];
        MeshFile.Read(folder.Write("a.obj", $"{model}\n{Triangle}"), problems.Add);
        Assert.That(problems.Single().ToString(), Does.Contain("warning").And.Contain(message));
    }

    [Test]
    public void AMissingTextureSaysHowToGoOn()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.mtl", "newmtl m\nmap_Kd gone.png");
        LoadResult result = SceneLoader.Load(folder.Write("a.obj", $"mtllib a.mtl\nusemtl m\n{Triangle}"));
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("gone.png").And.Contain("--keep-going"));
    }

    private static MeshMaterial Read(string keys, string heading = "")
    {
        using var folder = new ScratchFolder();
        // Only the header is read, for its colour type.
        foreach ((string name, byte type) in new[] { ("grey.png", (byte)0), ("wall_ddn.png", (byte)2), ("leaf.png", (byte)6) })
            folder.Write(name, [0x89, .. "PNG"u8, .. new byte[21], type]);
        folder.Write("a.mtl", $"{heading}\nnewmtl m\n{keys}");
        string path = folder.Write("a.obj", $"mtllib a.mtl\nusemtl m\n{Triangle}");
        return MeshFile.Read(path, problem => Assert.Fail(problem.ToString()))!.Materials.Single();
    }
}
