namespace NanoResolver.Firmware;

/// <summary>
/// Shows the hosts table one name at a time, so that no entry need fit in RAM. It reads the table twice:
/// the first pass measures it, and finds any damage before "ok" has gone out.
/// </summary>
internal sealed class HostsListing : IEntryVisitor
{
    private readonly Reply _reply;
    private Pass _pass;
    private int _entries;
    private int _addressWidth;

    private HostsListing(Reply reply) => _reply = reply;

    private enum Pass
    {
        Measure,
        Rows,
        HostsFile,
    }

    /// <summary>Returns the number of entries; or -1, and makes the reply a failure.</summary>
    internal static int Count(HostsTable table, Reply reply)
    {
        HostsListing listing = new(reply);
        return listing.Run(table, Pass.Measure) ? listing._entries : -1;
    }

    /// <summary>The command <c>hosts list</c>.</summary>
    internal static void ShowTable(HostsTable table, Reply reply)
    {
        HostsListing listing = new(reply);
        if (listing.Run(table, Pass.Measure))
        {
            reply.OpenTable("entries", "ADDRESS".PadRight(listing._addressWidth) + "  NAMES");
            if (listing.Run(table, Pass.Rows))
            {
                reply.CloseTable("The hosts table is empty.");
            }
        }
    }

    /// <summary>The command <c>hosts export -</c>. As text it is the file alone, ready for a pipe.</summary>
    internal static void ShowHostsFile(HostsTable table, Reply reply)
    {
        HostsListing listing = new(reply);
        if (!listing.Run(table, Pass.Measure))
        {
            return;
        }

        reply.OpenLines("text");
        if (listing.Run(table, Pass.HostsFile))
        {
            reply.Close();
            if (reply.Json)
            {
                reply.Add("exported", listing._entries);
            }
        }
    }

    public void BeginEntry(string key)
    {
        _entries++;
        _addressWidth = key.Length > _addressWidth ? key.Length : _addressWidth;
        if (_pass == Pass.Rows)
        {
            _reply.OpenRow();
            _reply.Add("address", key);
            _reply.OpenList("names");
        }
        else if (_pass == Pass.HostsFile)
        {
            _reply.AddToLine(key);
        }
    }

    public void AddName(string name)
    {
        if (_pass == Pass.Rows)
        {
            _reply.Add(null, name);
        }
        else if (_pass == Pass.HostsFile)
        {
            _reply.AddToLine(" " + name);
        }
    }

    public void EndEntry()
    {
        if (_pass == Pass.Rows)
        {
            _reply.Close();
            _reply.Close();
        }
        else if (_pass == Pass.HostsFile)
        {
            _reply.EndLine();
        }
    }

    public void EndTable()
    {
    }

    private bool Run(HostsTable table, Pass pass)
    {
        _pass = pass;
        _entries = 0;
        return _reply.Check(table.Visit(this));
    }
}
