using System.Collections;
using nanoFramework.Json;

namespace NanoResolver.Firmware;

internal static class JsonTree
{
    /// <summary>Turns what <see cref="JsonScreen"/> let through into Hashtable, ArrayList, string, int, bool and null.</summary>
    internal static Hashtable Parse(string text) => (Hashtable)JsonConvert.DeserializeObject(text, typeof(Hashtable));
}
