using System.Reflection;

// The version in Directory.Build.props. nanoCLR links assemblies by name, major and minor,
// so those two stay as they are for as long as released programs are to load.
[assembly: AssemblyVersion("0.1.1.0")]
