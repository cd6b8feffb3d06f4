#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests, packs or benchmarks Sunlit.

.DESCRIPTION
./build.ps1 [build | test | pack | bench] [ARGUMENTS...]

  build   builds everything (the default)
  test    runs the tests that need only the SDK; add -p:SystemPackages=true for the rest
  pack    puts the .NET tool and the libraries in artifacts/packages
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

$words = @(Get-TypedWords $args)
$task = if ($words.Count -gt 0) { $words[0] } else { 'build' }
$rest = @($words | Select-Object -Skip 1)
$solution = Join-Path $PSScriptRoot 'Renderer.sln'

switch ($task) {
    'build' { dotnet build $solution @rest }
    'test' { dotnet test $solution @rest }
    'pack' { dotnet pack $solution --output (Join-Path $PSScriptRoot 'artifacts/packages') @rest }
    'bench' { dotnet run -c Release --project (Join-Path $PSScriptRoot 'bench/Sunlit.Bench') '--' @rest }
    default {
        [Console]::Error.WriteLine("There is no task '$task'. Use build, test, pack or bench.")
        exit 2
    }
}
exit $LASTEXITCODE
