package io.beltmix.link.opcua;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.security.cert.X509Certificate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.util.HostnameUtil;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;

/**
 * Where the OPC UA server listens, and what it asks of clients there.
 *
 * @param names further names by which clients reach it, such as that of a load balancer
 */
public record UaEndpoints(InetSocketAddress address, List<String> names) {
    /** Those that the OPC Foundation has not deprecated. */
    private static final List<SecurityPolicy> POLICIES = List.of(
            SecurityPolicy.Basic256Sha256, SecurityPolicy.Aes128_Sha256_RsaOaep, SecurityPolicy.Aes256_Sha256_RsaPss);

    private static final UserTokenPolicy ANONYMOUS =
            new UserTokenPolicy("anonymous", UserTokenType.Anonymous, null, null, null);
    /** With a policy of its own, the password is encrypted even in a session that is not. */
    private static final UserTokenPolicy NAMED =
            new UserTokenPolicy("username", UserTokenType.UserName, null, null, SecurityPolicy.Basic256Sha256.getUri());

    /** Whether other machines can reach it. It then takes only encrypted sessions of named users. */
    public boolean isExposed() {
        return !address.getAddress().isLoopbackAddress() || !names.isEmpty();
    }

    public String url() throws SocketException {
        return "opc.tcp://" + inUrl(hosts().iterator().next()) + ":" + address.getPort();
    }

    /** All that the machine is called, so that a certificate still fits when the server moves off loopback. */
    Set<String> certified() throws SocketException {
        Set<String> all = hosts();
        all.addAll(machine());
        return all;
    }

    Set<EndpointConfig> configs(X509Certificate certificate) throws SocketException {
        Set<EndpointConfig> all = new LinkedHashSet<>();
        for (String host : hosts()) {
            EndpointConfig.Builder common = EndpointConfig.newBuilder()
                    .setBindAddress(address.getAddress().getHostAddress())
                    .setBindPort(address.getPort())
                    .setHostname(inUrl(host))
                    .setCertificate(certificate)
                    .addTokenPolicy(NAMED);
            if (!isExposed()) {
                all.add(common.addTokenPolicy(ANONYMOUS)
                        .copy()
                        .setSecurityPolicy(SecurityPolicy.None)
                        .setSecurityMode(MessageSecurityMode.None)
                        .build());
            }
            POLICIES.forEach(policy -> all.add(common.copy()
                    .setSecurityPolicy(policy)
                    .setSecurityMode(MessageSecurityMode.SignAndEncrypt)
                    .build()));
        }
        return all;
    }

    private Set<String> hosts() throws SocketException {
        Set<String> hosts = new LinkedHashSet<>(names);
        hosts.addAll(address.getAddress().isAnyLocalAddress() ? machine() : List.of(address.getHostString()));
        return hosts;
    }

    private static List<String> machine() throws SocketException {
        Stream<String> addresses = NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(Inet4Address.class::isInstance)
                .map(InetAddress::getHostAddress);
        return Stream.concat(Stream.of(HostnameUtil.getHostname(), "localhost"), addresses)
                .toList();
    }

    private static String inUrl(String host) {
        return host.contains(":") ? "[" + host + "]" : host;
    }
}
