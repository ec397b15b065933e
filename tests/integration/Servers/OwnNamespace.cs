using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Reflection;

namespace NanoResolver.Integration;

/// <summary>
/// Runs a static method in a new network namespace, which has only loopback and ends with the method.
/// It takes a process: a thread would pass its namespace on to each pool thread that it happened to start.
/// </summary>
internal static class OwnNamespace
{
    internal static void Run(Action test)
    {
        Needs.Linux();
        Needs.Program("ip", "iproute2");
        string unshare = Needs.Program("unshare", "util-linux");
        if (Execute(unshare, "--net", "true").Status != 0)
        {
            Assert.Inconclusive("Needs root, to make a network namespace.");
        }

        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        (int status, string errors) = Execute(
            unshare, "--net", dotnet, typeof(OwnNamespace).Assembly.Location, test.Method.DeclaringType!.FullName!, test.Method.Name);
        Assert.AreEqual(0, status, errors);
    }

    /// <summary>Runs <c>ip</c>, in a method that <see cref="Run"/> was given.</summary>
    internal static void Ip(string arguments)
    {
        Assert.IsTrue(Loopback.InOwnNamespace, "This would change the computer's own network.");
        (int status, string errors) = Execute(Needs.Program("ip", "iproute2"), arguments.Split(' '));
        Assert.AreEqual(0, status, $"ip {arguments}: {errors}");
    }

    internal static void AwaitUp(string name) => Assert.IsTrue(
        SpinWait.SpinUntil(
            () => NetworkInterface.GetAllNetworkInterfaces().Any(found => found.Name == name && found.OperationalStatus == OperationalStatus.Up),
            TimeSpan.FromSeconds(20)),
        $"The interface {name} did not come up.");

    private static (int Status, string Errors) Execute(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, errors);
    }

    // The test assembly's entry point, which the test runner does not use.
    private static int Main(string[] args)
    {
        try
        {
            Assert.IsTrue(
                NetworkInterface.GetAllNetworkInterfaces().All(found => found.GetIPProperties().UnicastAddresses.Count == 0),
                "This is not a new network namespace.");
            Loopback.InOwnNamespace = true;
            Ip("link set lo up");
            Type.GetType(args[0], throwOnError: true)!.GetMethod(args[1], BindingFlags.Static | BindingFlags.NonPublic)!.Invoke(null, null);
            return 0;
        }
        catch (Exception e)
        {
            Console.Error.WriteLine(e.InnerException ?? e);
            return 1;
        }
    }
}
