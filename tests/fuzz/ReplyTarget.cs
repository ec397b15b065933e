using System.Text.RegularExpressions;
using NanoResolver.Integration;
using NanoResolver.Platform;

namespace NanoResolver.Fuzz;

/// <summary>
/// Feeds replies to the reply parser, through the public API and an in-memory link.
/// An input is two bytes of <see cref="Mode"/>, then the replies, one for each query, with <see cref="Separator"/> between them.
/// A reply leaves out its id and question, which are copied from the query so that the fuzzer gets past them.
/// </summary>
internal static class ReplyTarget
{
    private const int HeaderBytesAfterId = 10;

    private static readonly byte[] Separator = [0xFE, 0xED];
    private static readonly Regex HostName = new(@"\A(?=.{1,253}\z)[A-Za-z0-9_-]{1,63}(\.[A-Za-z0-9_-]{1,63})*\z");

    [Flags]
    internal enum Mode
    {
        // Neither of the first two is a PTR look-up.
        A = 1,
        Aaaa = 2,
        Tcp = 4,
        MinimalBuffers = 8,
        OwnQuestion = 0x10,
        RepeatLastReply = 0x20,
        TwoServers = 0x40,
        Multicast = 0x80,
        TcpInPieces = 0x100,
        TcpLengthOver = 0x200,
        TcpLengthUnder = 0x400,
        LongName = 0x800,
        SearchList = 0x1000,
    }

    /// <summary>Throws if the input breaks an invariant.</summary>
    internal static void Check(byte[] input)
    {
        if (input.Length < 2)
        {
            return;
        }

        // The two runs differ only in what an earlier look-up, and the link, left in the buffers.
        string first = Run(input, "aa", 0x00);
        string second = Run(input, "zzzzzzzzz", 0xC0);
        Require(first == second, $"The result depends on bytes outside the reply:\n{first}\n{second}");
    }

    internal static byte[] Input(Mode mode, params Func<WireReply, WireReply>[] replies)
    {
        WireQuery query = WireQuery.For(NameFor(mode), TypeFor(mode));
        IEnumerable<byte[]> bodies = replies
            .Select(build => build(query.Reply()).ToArray())
            .Select(reply => mode.HasFlag(Mode.OwnQuestion) ? reply[2..] : [.. reply[2..12], .. reply[query.QuestionEnd..]]);
        return [(byte)mode, (byte)((int)mode >> 8), .. bodies.Aggregate((all, next) => [.. all, .. Separator, .. next])];
    }

    internal static IEnumerable<byte[]> Seeds()
    {
        string longName = string.Join('.', Enumerable.Repeat(new string('n', 60), 4));
        byte[] soa = [0, 0, .. Enumerable.Repeat<byte[]>([0, 0, 0, 60], 5).SelectMany(number => number)];
        Mode[] routes = [0, Mode.Tcp, Mode.Tcp | Mode.TcpLengthOver, Mode.MinimalBuffers | Mode.LongName | Mode.TwoServers, Mode.Multicast | Mode.OwnQuestion];
        foreach (Mode mode in routes.SelectMany(route => Enumerable.Range(0, 4).Select(kind => route | (Mode)kind)))
        {
            WireReply Data(WireReply reply, string? owner = null) => TypeFor(mode) == WireQuery.Ptr
                ? reply.Pointer(WireQuery.Ptr, "one.example.test", owner).Pointer(WireQuery.Ptr, "two.example.test", owner)
                : reply.Address("192.0.2.1", owner).Address("2001:db8::1", owner);

            yield return Input(mode | Mode.RepeatLastReply, reply => Data(reply));
            yield return Input(mode | Mode.RepeatLastReply, reply => Data(reply, longName).Pointer(WireQuery.Cname, longName, "b.test").Pointer(WireQuery.Cname, "b.test"));
            yield return Input(mode | Mode.RepeatLastReply, reply => reply.Pointer(WireQuery.Cname, "b.test"), reply => Data(reply));
            yield return Input(mode, reply => reply.Code(3).Record("", 6, soa), reply => reply.Record("", 2, [0]));
            yield return Input(mode, reply => reply.Truncated(), reply => reply.Code(1), reply => Enumerable.Range(0, 30).Aggregate(reply, (all, _) => Data(all)));
        }
    }

    private static string Run(byte[] input, string earlier, byte filler)
    {
        Mode mode = (Mode)(input[0] | input[1] << 8);
        ResolverOptions options = mode.HasFlag(Mode.MinimalBuffers) ? ResolverOptions.Minimal() : new ResolverOptions();
        options.Servers = mode.HasFlag(Mode.TwoServers) ? [Peer.Parse("192.0.2.53")!, Peer.Parse("192.0.2.54")!] : null;
        options.Search = mode.HasFlag(Mode.SearchList) ? ["office.test", "plant.test"] : null;
        CannedNetwork network = new(query => Earlier(query, earlier, filler)) { Filler = filler };
        using Resolver resolver = network.Start(options);
        Require(Found.ByNode(resolver, earlier + ".test").Reason == Reason.None, "The earlier look-up failed.");
        Require(Found.ByName(resolver, earlier + ".test").Reason == Reason.None, "The earlier answer was lost.");
        resolver.FlushCache();

        Replies replies = new(mode, input[2..]);
        network.Script = replies.Next;
        network.PieceBytes = mode.HasFlag(Mode.TcpInPieces) ? 3 : int.MaxValue;
        network.LengthError = LengthError(mode);

        // The second look-up reads what the first one cached.
        string[] results = [.. Enumerable.Range(0, 2).Select(turn =>
        {
            long start = network.Milliseconds;
            Found found = LookUp(resolver, mode);
            Require(network.Milliseconds - start <= options.TimeoutMilliseconds, "The deadline was passed.");
            bool mayListenOn = mode.HasFlag(Mode.TwoServers) || turn > 0;
            Require(network.OpenLinks <= (mayListenOn ? 2 : 0), "A link was left open with no late server or refresh to listen for.");
            CheckResult(found, mode, replies.Sent);
            return found.ToString();
        })];
        Require(resolver.GetStatistics().FreeAddressInfos == options.AddressInfoEntries, "A getaddrinfo entry was lost.");
        resolver.Dispose();
        Require(network.OpenLinks == 0, "A link outlived the resolver.");
        return string.Join('\n', [.. results, .. replies.Questions]);
    }

    private static Found LookUp(Resolver resolver, Mode mode) => (mode & (Mode.A | Mode.Aaaa)) switch
    {
        Mode.A => Found.ByName(resolver, NameFor(mode)),
        Mode.Aaaa => Found.ByName(resolver, NameFor(mode), Family.Inet6),
        0 => Found.ByAddress(resolver, "192.0.2.7"),
        _ => Found.ByNode(resolver, NameFor(mode)),
    };

    private static void CheckResult(Found found, Mode mode, List<byte> sent)
    {
        Require(Enum.IsDefined(found.Reason), $"{found.Reason} is no reason.");
        if (found.Reason != Reason.None)
        {
            return;
        }

        Require(found.Aliases.Append(found.Name).All(name => name != null && HostName.IsMatch(name)), $"Unsafe name: {found}");
        Require(found.Addresses.Length > 0, "Success without an address.");
        byte[] wire = [.. sent];
        Require(
            TypeFor(mode) == WireQuery.Ptr || found.Addresses.All(address => wire.AsSpan().IndexOf(Netdb.InetPton(address)) >= 0),
            $"An address that no reply holds: {found}");
    }

    private static byte[] Earlier(WireQuery query, string label, byte filler) => query.Reply()
        .Pointer(WireQuery.Cname, $"{label}.{label}.test")
        .Address(query.Type == WireQuery.A ? $"203.0.113.{filler}" : $"2001:db8:bad::{filler}", $"{label}.{label}.test")
        .ToArray();

    private static int LengthError(Mode mode) => (mode.HasFlag(Mode.TcpLengthOver) ? 5 : 0) - (mode.HasFlag(Mode.TcpLengthUnder) ? 3 : 0);

    private static int TypeFor(Mode mode) => mode.HasFlag(Mode.A) ? WireQuery.A : mode.HasFlag(Mode.Aaaa) ? WireQuery.Aaaa : WireQuery.Ptr;

    private static string NameFor(Mode mode) => TypeFor(mode) == WireQuery.Ptr
        ? "7.2.0.192.in-addr.arpa"
        : (mode.HasFlag(Mode.LongName) ? string.Join('.', Enumerable.Repeat(new string('q', 58), 4)) : "host")
            + (mode.HasFlag(Mode.Multicast) ? ".local" : ".test");

    internal static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    private sealed class Replies(Mode mode, byte[] bodies)
    {
        // Generous for two look-ups, each over a search list, 16 aliases, two servers and two families.
        private const int MostQueries = 2000;

        private int _at;

        internal List<string> Questions { get; } = [];

        /// <summary>The datagrams, then the TCP stream with its length prefixes: a wrong length joins one reply to the next.</summary>
        internal List<byte> Sent { get; } = [];

        internal byte[]? Next(WireQuery query)
        {
            // On the way to a PTR record, names such as 0/25.2.0.192.in-addr.arpa are asked about, but never handed out.
            Require(query.Type == WireQuery.Ptr || HostName.IsMatch(query.Name), $"Asked about an unsafe name: {query.Name}");
            Require(Questions.Count < MostQueries, "The replies set off a storm of queries.");
            Questions.Add($"{query.Name} {query.Type} {query.OverTcp}");
            if (mode.HasFlag(Mode.Tcp) && !query.OverTcp)
            {
                return query.Reply().Truncated().ToArray();
            }

            if (_at > bodies.Length)
            {
                return null;
            }

            int length = bodies.AsSpan(_at).IndexOf(Separator);
            byte[] body = length < 0 ? bodies[_at..] : bodies[_at..(_at + length)];
            _at += length < 0 && mode.HasFlag(Mode.RepeatLastReply) ? 0 : body.Length + Separator.Length;

            byte[] reply = mode.HasFlag(Mode.OwnQuestion) || body.Length < HeaderBytesAfterId
                ? [.. query.Bytes[..2], .. body]
                : [.. query.Bytes[..2], .. body[..HeaderBytesAfterId], .. query.Bytes[12..query.QuestionEnd], .. body[HeaderBytesAfterId..]];
            int prefix = reply.Length + LengthError(mode);
            Sent.InsertRange(query.OverTcp ? Sent.Count : 0, query.OverTcp ? [(byte)(prefix >> 8), (byte)prefix, .. reply] : reply);
            return reply;
        }
    }
}
