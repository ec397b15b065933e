using System.Reflection;
using System.Text.RegularExpressions;

namespace NanoResolver.Guards;

/// <summary>Programs written against a release keep compiling. Its baselines are a record: refresh.sh leaves them alone, and so must you.</summary>
[TestClass]
public class ReleasedApiTests
{
    private const string Released = @"namespace N
{
    public interface IClock
    {
        long Now { get; }
    }
    public class Pool : System.IDisposable
    {
        public int Take(int count) { }
    }
    public enum Reason
    {
        None = 0,
        Late = 1,
    }
}";

    [TestMethod]
    public void Public_api_has_only_grown_since_each_release()
    {
        string[] baselines = Directory.GetDirectories(Repository.PathOf("tests/guards/Baselines"), "release-*").SelectMany(Directory.GetFiles).ToArray();

        Assert.IsNotEmpty(baselines);
        foreach (string baseline in baselines)
        {
            string name = Path.GetFileName(baseline).Replace(".api.txt", "");
            string beside = Path.Combine(AppContext.BaseDirectory, name + ".dll");
            Assembly assembly = Assembly.LoadFrom(File.Exists(beside) ? beside : Repository.Built(name, name + ".dll"));
            Faults.None(Breaks(File.ReadAllText(baseline), PublicApiTests.Describe(assembly)), $"This breaks programs written against {Repository.Relative(baseline)}.");
        }
    }

    [TestMethod]
    [DataRow("long Now { get; }", "long Now { get; }\n        void Sleep();", "interface N.IClock has gained void Sleep();")]
    [DataRow("interface IClock", "interface IClock : System.IDisposable", "interface N.IClock has gained : System.IDisposable")]
    [DataRow("int count", "int count, bool wait = false", "class N.Pool has lost public int Take(int count)")]
    [DataRow(" : System.IDisposable", "", "class N.Pool has lost : System.IDisposable")]
    [DataRow("public class", "public sealed class", "public class N.Pool is gone")]
    [DataRow("Late = 1", "Early = 1,\n        Late = 2", "enum N.Reason has lost Late = 1")]
    [DataRow("namespace N", "namespace M", "enum N.Reason is gone")]
    public void Break_is_found(string before, string after, string fault) => Faults.Include(Breaks(Released, Released.Replace(before, after)), fault);

    [TestMethod]
    [DataRow("Late = 1,", "Late = 1,\n        Later = 2,")]
    [DataRow("System.IDisposable", "N.IClock, System.IDisposable")]
    [DataRow("    public enum", "    public interface ISleeper\n    {\n        void Sleep();\n    }\n    public enum")]
    public void Growth_is_no_break(string before, string after) => Faults.None(Breaks(Released, Released.Replace(before, after)));

    private static IEnumerable<string> Breaks(string released, string current)
    {
        Dictionary<string, List<string>> now = Types(current);
        foreach ((string type, List<string> members) in Types(released))
        {
            if (!now.TryGetValue(type, out List<string>? present))
            {
                yield return $"{type} is gone";
                continue;
            }

            foreach (string member in members.Except(present))
            {
                yield return $"{type} has lost {member}";
            }

            // Apps implement the interfaces.
            foreach (string member in present.Except(members).Where(_ => type.StartsWith("public interface ", StringComparison.Ordinal)))
            {
                yield return $"{type} has gained {member}";
            }
        }
    }

    /// <summary>Each type's declaration, with its base types and its members. PublicApiGenerator indents types by four spaces.</summary>
    private static Dictionary<string, List<string>> Types(string api)
    {
        Dictionary<string, List<string>> types = new();
        List<string> members = new();
        string space = "";
        foreach (string line in api.ReplaceLineEndings("\n").Split('\n'))
        {
            Match type = Regex.Match(line, @"^    (?<kind>public [^(:]*) (?<name>\w+(\(.*)?)( : (?<bases>.*?))?( \{ \})?$");
            if (line.StartsWith("namespace ", StringComparison.Ordinal))
            {
                space = line["namespace ".Length..];
            }
            else if (type.Success)
            {
                members = type.Groups["bases"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(name => ": " + name).ToList();
                types.Add($"{type.Groups["kind"]} {space}.{type.Groups["name"]}", members);
            }
            else if (line.StartsWith("        ", StringComparison.Ordinal))
            {
                members.Add(line.Trim());
            }
        }

        return types;
    }
}
