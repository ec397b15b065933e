# Azure Pipelines: builds the .nfproj files, runs the portable tests on nanoCLR, and publishes the app image and packages.
# The organization needs nanoFramework's build-tasks extension, which supplies InstallNanoMSBuildComponents.
trigger:
  - main

pool:
  vmImage: windows-latest

variables:
  DOTNET_NOLOGO: true

steps:
  - task: UseDotNet@2
    displayName: Install the .NET SDK
    inputs:
      version: 10.x

  - task: InstallNanoMSBuildComponents@1
    displayName: Install the nanoFramework project system

  - task: NuGetToolInstaller@1
    displayName: Install NuGet

  - bash: |
      set -e
      for config in $(git ls-files '*/packages.config'); do
        nuget restore "$config" -PackagesDirectory packages -NonInteractive
      done
    displayName: Restore

  # Project by project: the solution also holds the desktop projects, which .ci/run builds.
  - task: MSBuild@1
    displayName: Build
    inputs:
      solution: '**/*.nfproj'
      configuration: Release
      platform: AnyCPU
      msbuildArchitecture: x64

  # The test adapter installs the nanoclr tool and runs the tests on it.
  # Its verdict is not enough: it drops a failure whose message holds a comma, and the run then passes.
  - ${{ each suite in split('Calls Discovery Firmware Network Sleep Storage', ' ') }}:
      - task: VSTest@3
        displayName: Test ${{ suite }} on the emulator
        inputs:
          testAssemblyVer2: nano\tests\${{ suite }}\bin\Release\NFUnitTest.dll
          runSettingsFile: nano\tests\nano.runsettings
          pathtoCustomTestAdapters: $(Build.SourcesDirectory)\packages\nanoFramework.TestFramework.3.0.80\lib\net48
          resultsFolder: $(Build.SourcesDirectory)\TestResults\${{ suite }}
      - bash: nano/check-results.sh tests/portable/${{ suite }} TestResults/${{ suite }}
        displayName: Check that every test of ${{ suite }} passed

  - bash: nano/pack.sh bin/Release artifacts/packages
    displayName: Pack

  - publish: boards/esp32/bin/Release/NanoResolver.Esp32.bin
    artifact: esp32-app
    displayName: Publish the app image

  - publish: artifacts/packages
    artifact: packages
    displayName: Publish the packages
