namespace NanoResolver.Integration;

[TestClass]
public sealed class TerminalTests : IDisposable
{
    private const string Capable = "screen";

    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void A_line_can_be_recalled_and_edited_in_this_session_and_the_next()
    {
        using (Terminal first = Open())
        {
            first.Type("setdomainname plant.test", "Enter");
            first.Expect(@"name +plant\.test\n>$");
            first.Type("Up", "Left", "Left", "Left", "Left", "Left", "BSpace", "e", "Enter");
            first.Expect(@"name +plane\.test\n>$");
            first.Type("C-d");
            first.Expect("status 0$");
        }

        using Terminal second = Open();
        second.Type("Up", "C-a", "C-d", "g", "C-e", "C-w", "Enter");
        second.Expect(@"> getdomainname\nname +plane\.test\n>$");
    }

    [TestMethod]
    public void Tab_completes_commands_operations_options_and_values()
    {
        using Terminal terminal = Open();

        terminal.Type("ho", "Tab", "l", "Tab", "Enter");
        terminal.Expect(@"> hosts list\nThe hosts table is empty\.\n>$");
        terminal.Type("geta", "Tab", "- 53 --ty", "Tab", "d", "Tab", "Enter");
        terminal.Expect(@"> getaddrinfo - 53 --type dgram\nFAMILY(.|\n)*\n>$");
        terminal.Type("geth", "Tab", "Tab");
        terminal.Expect("> gethostby\n(.|\n)*gethostbyname(.|\n)*gethostbyaddr");
    }

    [TestMethod]
    public void Control_C_drops_the_line_for_good_and_the_console_goes_on()
    {
        using Terminal terminal = Open();

        terminal.Type("getdomainname", "Enter");
        terminal.Expect("name +\"\"\n>$");
        terminal.Type("setdomainname dropped", "C-c");
        terminal.Expect(">\n>$");
        terminal.Type("Up", "Enter");

        Assert.DoesNotContain("dropped", terminal.Expect(">\n> getdomainname\nname +\"\"\n>$"));
    }

    [TestMethod]
    public void Pasted_lines_run_one_by_one()
    {
        using Terminal terminal = Open();

        terminal.Type("hosts add 192.0.2.1 a\rhosts add 192.0.2.2 b\rhosts list\rexit\r");

        terminal.Expect(@"192\.0\.2\.1 +a\n192\.0\.2\.2 +b\n(.|\n)*status 0$");
    }

    [TestMethod]
    public void A_second_Control_C_ends_a_command_that_takes_too_long()
    {
        using ManualResetEventSlim asked = new();
        using ScriptedServer silent = new(_ =>
        {
            asked.Set();
            return null;
        });
        using Terminal terminal = Open("--server", silent.EndPoint.ToString(), "--timeout", "600000");

        terminal.Type("gethostbyname a.test", "Enter");
        Assert.IsTrue(asked.Wait(30_000));
        terminal.Type("C-c");
        terminal.Expect("Control-C again ends the console.$");
        terminal.Type("C-c");
        terminal.Expect("status 130$");
    }

    [TestMethod]
    public void Json_on_a_terminal_has_no_prompt()
    {
        using Terminal terminal = new(_appliance, Capable, "--json");

        terminal.Type("flush", "Enter");

        terminal.Expect("^flush\n{\"ok\":true}$");
    }

    [TestMethod]
    public void A_dumb_terminal_gets_the_plain_prompt()
    {
        using Terminal terminal = new(_appliance, "dumb");
        terminal.Expect("\n>$");

        terminal.Type("flush", "Enter");
        terminal.Expect("> flush\nok\n>$");
        terminal.Type("C-d");
        terminal.Expect("status 0$");
    }

    private Terminal Open(params string[] arguments)
    {
        Terminal terminal = new(_appliance, Capable, arguments);
        terminal.Expect("\n>$");
        return terminal;
    }
}
