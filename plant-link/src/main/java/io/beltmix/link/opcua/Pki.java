package io.beltmix.link.opcua;

import io.beltmix.unmixing.spectrum.BadInputException;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Period;
import java.util.Set;
import java.util.UUID;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.FileBasedCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.FileBasedTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.KeyStoreCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's own certificate, and those of the clients that it trusts, in the folders that OPC UA Part 12 suggests.
 */
record Pki(CertificateManager manager, X509Certificate own, FileBasedTrustListManager trusted)
        implements AutoCloseable {
    /** An expiry would stop a plant, and each client has to be told of a new one by hand. */
    private static final Period VALIDITY = Period.ofYears(30);

    /** The first time, it makes a certificate for the names by which clients reach the server. */
    static Pki in(Path folder, Set<String> hosts) throws IOException {
        Path keys = Files.createDirectories(folder).resolve("own");
        if (!Files.exists(keys)) {
            // A temporary folder can be read by its owner alone. A password that lay beside the key would add nothing.
            Files.move(Files.createTempDirectory(folder, "own"), keys);
        }
        FileBasedCertificateQuarantine rejected = new Rejected(Files.createDirectories(folder.resolve("rejected")));
        FileBasedTrustListManager trusted = FileBasedTrustListManager.createAndInitialize(folder);
        Path keyFile = keys.resolve("beltmix.p12");
        try (KeyStoreCertificateStore store = new KeyStoreCertificateStore(
                new KeyStoreCertificateStore.Settings(keyFile, () -> new char[0], alias -> new char[0]))) {
            store.initialize();
            DefaultApplicationGroup group = DefaultApplicationGroup.createAndInitialize(
                    trusted,
                    store,
                    new SelfSigned(hosts),
                    new DefaultServerCertificateValidator(
                            trusted,
                            Set.of(
                                    ValidationCheck.VALIDITY,
                                    ValidationCheck.APPLICATION_URI,
                                    ValidationCheck.REVOCATION),
                            rejected));
            X509Certificate own = group.getCertificateChain(NodeIds.RsaSha256ApplicationCertificateType)
                    .orElseThrow()[0];
            Files.write(folder.resolve("beltmix.der"), own.getEncoded());
            return new Pki(new DefaultCertificateManager(rejected, group), own, trusted);
        } catch (Exception unusable) {
            trusted.close();
            throw new BadInputException(
                            "The OPC UA server's key cannot be read or written. "
                                    + "Restore the file, or delete it to get a new certificate.",
                            unusable)
                    .at(keyFile);
        }
    }

    /** Clients hold the server's name against the one in its certificate. */
    String applicationUri() {
        return CertificateUtil.getSanUri(own).orElse(LineNamespace.URI);
    }

    @Override
    public void close() throws IOException {
        trusted.close();
    }

    /** The client only sees its connection end, so the log says why. */
    private static final class Rejected extends FileBasedCertificateQuarantine {
        private static final Logger LOG = LoggerFactory.getLogger(Pki.class);

        private final Path folder;

        Rejected(Path folder) {
            super(folder.toFile());
            this.folder = folder;
        }

        @Override
        public void addRejectedCertificate(X509Certificate certificate) {
            super.addRejectedCertificate(certificate);
            LOG.warn(
                    "The OPC UA client {} is not trusted. To trust it, move its certificate from {} to trusted/certs.",
                    certificate.getSubjectX500Principal(),
                    folder);
        }
    }

    private static final class SelfSigned extends RsaSha256CertificateFactory {
        private final Set<String> hosts;

        SelfSigned(Set<String> hosts) {
            this.hosts = hosts;
        }

        @Override
        protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) throws Exception {
            SelfSignedCertificateBuilder builder = new SelfSignedCertificateBuilder(keys)
                    .setCommonName("Beltmix")
                    .setOrganization("Beltmix")
                    .setValidityPeriod(VALIDITY)
                    .setApplicationUri(LineNamespace.URI + ":server:" + UUID.randomUUID());
            for (String host : hosts) {
                if (NetUtil.createByteArrayFromIpAddressString(host) == null) {
                    builder.addDnsName(host);
                } else {
                    builder.addIpAddress(host);
                }
            }
            return new X509Certificate[] {builder.build()};
        }
    }
}
