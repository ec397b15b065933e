using NanoResolver.Benchmarks;

// Each benchmark prints its figures, and returns whether its targets were met.
Dictionary<string, Func<bool>> benchmarks = new()
{
    ["links"] = SlowLinks.Run,
    ["loss"] = LossSimulation.Run,
    ["soak"] = Soak.Run,
    ["waiting"] = WaitingTime.Run,
    ["store"] = StoreBenchmark.Run,
    ["wakes"] = WakeSimulation.Run,
};

if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Usage: dotnet run -c Release --project tests/benchmarks -- NAME...\nNames: {string.Join(' ', benchmarks.Keys)}");
    return 2;
}

string[] missed = [.. args.Where(name => !benchmarks[name]())];
foreach (string name in missed)
{
    Console.Error.WriteLine($"{name}: a target was missed.");
}

return missed.Length == 0 ? 0 : 1;
