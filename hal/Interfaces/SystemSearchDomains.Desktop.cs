using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.NetworkInformation;

namespace NanoResolver.Hal;

/// <summary>The domains with which the computer's own resolver completes short names. Outside Windows, .NET gives only the first.</summary>
internal static class SystemSearchDomains
{
    private const string ResolvConf = "/etc/resolv.conf";

    internal static string[] Read()
    {
        if (OperatingSystem.IsWindows())
        {
            return NetworkInterface.GetAllNetworkInterfaces()
                .Where(adapter => adapter.OperationalStatus == OperationalStatus.Up)
                .Select(adapter => adapter.GetIPProperties().DnsSuffix)
                .Prepend(IPGlobalProperties.GetIPGlobalProperties().DomainName)
                .ToArray();
        }

        try
        {
            return Environment.GetEnvironmentVariable("LOCALDOMAIN") is string domains ? Words(domains) : Parse(File.ReadLines(ResolvConf));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new string[0];
        }
    }

    /// <summary>As resolv.conf(5) has it, the last <c>search</c> or <c>domain</c> line counts.</summary>
    internal static string[] Parse(IEnumerable<string> lines)
    {
        string[] domains = new string[0];
        foreach (string[] words in lines.Select(line => Words(line.Split('#', ';')[0])).Where(words => words.Length > 1))
        {
            domains = words[0] switch
            {
                "search" => words[1..],
                "domain" => words[1..2],
                _ => domains,
            };
        }

        return domains;
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
