#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests, packs or benchmarks Sunlit.

.DESCRIPTION
./build.ps1 [build | test | pack | dist | bench] [ARGUMENTS...]

  build   builds everything (the default)
  test    runs the tests that need only the SDK; add -p:SystemPackages=true for the rest
  pack    puts the .NET tool and the libraries in artifacts/packages
  dist    puts archives that need no .NET in artifacts/dist: one for each system that is named first, such as
          linux-x64 or osx-arm64, or else for Linux, Windows and macOS on x64 and Arm
  bench   runs the benchmarks

The arguments go to dotnet, or for bench to the benchmark program.
Without PowerShell installed, run `dotnet tool restore` and then `dotnet pwsh build.ps1 TASK`.
#>

# There is no param block, so that PowerShell does not take an argument such as -o or -v for one of its own.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# PowerShell cuts -p:Name=Value in two. Started as `pwsh build.ps1`, it even drops the colon, but the process still has the words as typed.
function Get-TypedWords([object[]] $parsed) {
    $commandLine = [Environment]::GetCommandLineArgs()
    for ($i = 1; $i -lt $commandLine.Count - 1; $i++) {
        if ($commandLine[$i] -match '(^|[\\/])build\.ps1$' -and $commandLine[$i - 1] -notmatch '^-c') {
            return $commandLine | Select-Object -Skip ($i + 1)
        }
    }
    for ($i = 0; $i -lt $parsed.Count; $i++) {
        $word = "$($parsed[$i])"
        if ($word -match '^-.*:$' -and $i + 1 -lt $parsed.Count) { $word + $parsed[++$i] } else { $word }
    }
}

function Publish-Archives([string[]] $words) {
    $known = 'linux-x64', 'linux-arm64', 'win-x64', 'win-arm64', 'osx-x64', 'osx-arm64'
    $systems = @($words | Where-Object { $_ -in $known })
    $options = @($words | Where-Object { $_ -notin $known })
    $version = (Select-Xml -Path (Join-Path $PSScriptRoot 'Directory.Build.props') -XPath '//Version').Node.InnerText
    $dist = Join-Path $PSScriptRoot 'artifacts/dist'
    foreach ($system in $(if ($systems.Count -gt 0) { $systems } else { $known })) {
        $folder = Join-Path $dist "sunlit-$version-$system"
        if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse }

        # Intermediate files of their own, so that a restore for another system does not spoil the ordinary build's.
        dotnet publish (Join-Path $PSScriptRoot 'src/Sunlit.Cli') -c Release -r $system --self-contained -o $folder `
            --artifacts-path (Join-Path $PSScriptRoot 'artifacts/dist-build') -p:DebugType=none -p:RunAnalyzers=false @options
        if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }
        'LICENSE', 'THIRD-PARTY-NOTICES.md', 'README.md' | ForEach-Object { Copy-Item -LiteralPath (Join-Path $PSScriptRoot $_) $folder }
        $archive = if ($system -like 'win-*') { "$folder.zip" } else { "$folder.tar.gz" }
        if ($system -like 'win-*') { Compress-Archive -LiteralPath $folder $archive -Force } else { Write-Tarball $folder $archive }
        Remove-Item -LiteralPath $folder -Recurse
        Write-Output "Wrote $archive"
    }
}

# The modes are set here, since a folder on Windows has none to copy.
function Write-Tarball([string] $folder, [string] $archive) {
    $stream = [IO.Compression.GZipStream]::new([IO.File]::Create($archive), [IO.Compression.CompressionLevel]::Optimal)
    $tar = [Formats.Tar.TarWriter]::new($stream, $false)
    foreach ($file in Get-ChildItem -LiteralPath $folder -Recurse -File | Sort-Object FullName) {
        $name = [IO.Path]::GetRelativePath((Split-Path $folder), $file.FullName).Replace('\', '/')
        $entry = [Formats.Tar.PaxTarEntry]::new('RegularFile', $name)
        $entry.Mode = [Convert]::ToInt32($(if ($file.Extension) { '644' } else { '755' }), 8)
        $entry.DataStream = [IO.MemoryStream]::new([IO.File]::ReadAllBytes($file.FullName))
        $tar.WriteEntry($entry)
    }
    $tar.Dispose()
}

$words = @(Get-TypedWords $args)
$task = if ($words.Count -gt 0) { $words[0] } else { 'build' }
$rest = @($words | Select-Object -Skip 1)
$solution = Join-Path $PSScriptRoot 'Renderer.sln'

switch ($task) {
    'build' { dotnet build $solution @rest }
    'test' { dotnet test $solution @rest }
    'pack' { dotnet pack $solution --output (Join-Path $PSScriptRoot 'artifacts/packages') @rest }
    'dist' { Publish-Archives $rest }
    'bench' { dotnet run -c Release --project (Join-Path $PSScriptRoot 'bench/Sunlit.Bench') '--' @rest }
    default {
        [Console]::Error.WriteLine("There is no task '$task'. Use build, test, pack, dist or bench.")
        exit 2
    }
}
exit $LASTEXITCODE
