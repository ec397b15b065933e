using System;
using System.IO;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using nanoFramework.M2Mqtt;

namespace NanoResolver.Mqtt;

/// <summary>A <see cref="BrokerConnection"/> as M2Mqtt's channel. Its TLS settings mean what they do in the library's own.</summary>
internal sealed class ResolvingChannel : IMqttNetworkChannel
{
    private readonly BrokerConnection _connection;
    private readonly X509Certificate? _caCert;
    private readonly X509Certificate? _clientCert;
    private readonly MqttSslProtocols _protocol;

    internal ResolvingChannel(Resolver resolver, string host, int port, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols protocol)
    {
        _connection = new BrokerConnection(resolver, host, port, secure ? StartTls : null);
        _caCert = caCert;
        _clientCert = clientCert;
        _protocol = protocol;
    }

    public bool DataAvailable => _connection.Stream is NetworkStream { DataAvailable: true };

    /// <summary>The client copies this from its settings at each connect. It is false only if the app said so there.</summary>
    public bool ValidateServerCertificate { get; set; } = true;

    public void Connect() => _connection.Open();

    public int Send(byte[] buffer) => _connection.Send(buffer);

    public int Receive(byte[] buffer) => _connection.Receive(buffer);

    // TLS may hold data that the socket has already given up.
    public int Receive(byte[] buffer, int timeout) => DataAvailable || _connection.Wait(timeout) ? _connection.Receive(buffer) : 0;

    public void Close() => _connection.Close();

    public void Accept() => throw new NotSupportedException("A client's channel accepts no connections.");

    private Stream StartTls(Socket socket, string host)
    {
        SslStream tls = new(socket)
        {
            SslVerification = ValidateServerCertificate ? SslVerification.CertificateRequired : SslVerification.NoVerification,
            UseStoredDeviceCertificate = _clientCert == null,
        };
        tls.AuthenticateAsClient(host, _clientCert, _caCert, MqttSslUtility.ToSslPlatformEnum(_protocol));
        return tls;
    }
}
