namespace NanoResolver;

/// <summary>Receives one entry of a table.</summary>
/// <param name="key">An address or a host alias.</param>
/// <param name="names">The names that it has.</param>
public delegate void EntryHandler(string key, string[] names);
