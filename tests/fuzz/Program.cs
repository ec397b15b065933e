using NanoResolver.Fuzz;
using SharpFuzz;

// Check throws when an input breaks an invariant. Seeds are the inputs that the fuzzer starts from.
Dictionary<string, (Action<byte[]> Check, Func<IEnumerable<byte[]>> Seeds)> targets = new()
{
    ["reply"] = (ReplyTarget.Check, ReplyTarget.Seeds),
    ["hosts-file"] = (NanoResolver.Fuzz.HostsFileTarget.Check, NanoResolver.Fuzz.HostsFileTarget.Seeds),
    ["store"] = (NanoResolver.Fuzz.StoreTarget.Check, NanoResolver.Fuzz.StoreTarget.Seeds),
};

switch (args)
{
    case [string name] when targets.TryGetValue(name, out var target):
        Fuzzer.Run(stream =>
        {
            using MemoryStream input = new();
            stream.CopyTo(input);
            target.Check(input.ToArray());
        });
        return 0;

    case [string name, "seeds", string folder] when targets.TryGetValue(name, out var target):
        Directory.CreateDirectory(folder);
        foreach ((int index, byte[] seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"seed-{index}"), seed);
        }

        return 0;

    case [string name, "replay", .. string[] files] when targets.TryGetValue(name, out var target):
        foreach (string file in files)
        {
            Console.WriteLine(file);
            target.Check(File.ReadAllBytes(file));
        }

        return 0;

    default:
        Console.Error.WriteLine($"""
            Usage: tests/fuzz/run.sh TARGET [SECONDS]
                   dotnet run --project tests/fuzz -- TARGET replay FILE...
            Targets: {string.Join(' ', targets.Keys)}
            """);
        return 2;
}
