using System.Security.Cryptography.X509Certificates;
using nanoFramework.M2Mqtt;

namespace NanoResolver.Mqtt;

/// <summary>M2Mqtt's client, with our channel in it.</summary>
internal sealed class ResolvingClient : MqttClient, IMqttClient
{
    // The library calls Dns.GetHostEntry on its host. An address returns at once and sends nothing, and nothing connects to this one.
    private const string Placeholder = "127.0.0.1";

    private readonly Resolver _resolver;

    internal ResolvingClient(Resolver resolver, string host, int port, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols protocol)
        : base(Placeholder, port, secure, null, null, protocol)
    {
        _resolver = resolver;
        Use(new ResolvingChannel(resolver, host, port, secure, caCert, clientCert, protocol));
    }

    /// <summary>Code that is handed an <see cref="IMqttClient"/> names its broker here. The library's own method would put its channel back.</summary>
    public new void Init(string brokerHostName, int brokerPort, bool secure, byte[]? caCert, byte[]? clientCert, MqttSslProtocols sslProtocol)
    {
        ResolvingChannel channel = new(_resolver, brokerHostName, brokerPort, secure, Certificate(caCert), Certificate(clientCert), sslProtocol);
        base.Init(Placeholder, brokerPort, secure, null, null, sslProtocol);
        Use(channel);
    }

    private static X509Certificate? Certificate(byte[]? bytes) => bytes == null ? null : new X509Certificate(bytes);

    private void Use(ResolvingChannel channel) => ChannelField.Replace(typeof(MqttClient), this, typeof(IMqttNetworkChannel), channel);
}
