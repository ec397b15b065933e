using System.Reflection;

// The version in Directory.Build.props. nanoCLR links assemblies by name, major and minor.
[assembly: AssemblyVersion("0.1.0.0")]
