using NanoResolver.Sleep;

namespace NanoResolver.Firmware;

/// <summary><c>cache</c> and <c>cache save</c>.</summary>
internal static class CacheCommands
{
    internal static void Run(Resolver resolver, Arguments arguments, Reply reply)
    {
        string operation = arguments.TakeVerb();
        if (operation.Length != 0 && operation != "save")
        {
            throw Help.UnknownOperation("cache", operation);
        }

        arguments.Expect(0, 0);
        if (operation.Length == 0)
        {
            List(resolver.Finder.Dns, reply);
            return;
        }

        SavedCache saved = new(resolver);
        if (reply.Check(saved.Save()))
        {
            reply.Add("saved", saved.Count);
            reply.Add("written", saved.Written);
        }
    }

    /// <summary>The lock keeps the entries' numbers. It holds up only an app's own look-ups, since the console runs one command at a time.</summary>
    private static void List(DnsSource dns, Reply reply)
    {
        lock (dns)
        {
            dns.CatchUp();
            Cache cache = dns.Rules.Cache;
            long now = dns.Clock.Milliseconds;
            int width = "NAME".Length;
            for (int entry = 0; entry < cache.Count; entry++)
            {
                width = Numbers.Max(width, cache.Copy(entry).QuestionBytes - 2);
            }

            reply.OpenTable("entries", "NAME".PadRight(width) + "  TYPE  STATE   TTL    DATA");
            for (int entry = 0; entry < cache.Count; entry++)
            {
                long life = cache.ExpiryOf(entry) - now;
                if (life > -CacheRules.LongestStale)
                {
                    Show(cache.Copy(entry), cache.TypeOf(entry), cache.OutcomeOf(entry) != Reason.None, life, reply);
                }
            }

            reply.CloseTable("The cache is empty.");
        }
    }

    private static void Show(Answer answer, int type, bool isDenial, long life, Reply reply)
    {
        reply.OpenRow();
        reply.Add("name", DnsName.ToText(answer.Data, 0));
        reply.Add("type", type == Message.TypeA ? "A" : type == Message.TypeAaaa ? "AAAA" : "PTR");
        reply.Add("state", isDenial ? "denied" : life > 0 ? "fresh" : "stale");
        reply.Add("ttl", life > 0 ? (life + 999) / 1000 : 0);
        reply.OpenList("data");
        int slot = Message.SlotOf(type);
        for (int i = 0; i < answer.Count(slot); i++)
        {
            reply.Add(null, AddressText.Format(answer.Data, answer.AddressAt(slot, i), slot == Slots.IPv4 ? 4 : 16));
        }

        if (type == Message.TypePtr && !isDenial)
        {
            reply.Add(null, DnsName.ToText(answer.Data, answer.OfficialAt));
            for (int at = answer.QuestionBytes; at < answer.NameBytes; at += DnsName.Length(answer.Data, at))
            {
                if (at != answer.OfficialAt)
                {
                    reply.Add(null, DnsName.ToText(answer.Data, at));
                }
            }
        }

        reply.Close();
        reply.Close();
    }
}
