package dev.vestnik.connector.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * How sites are reached.
 *
 * @param proxy an HTTP proxy's address, which may hold a user name and a password; null for the JVM's own choice
 * @param roots certificates to trust besides the JVM's own
 */
public record Network(@Nullable URI proxy, List<X509Certificate> roots) {
    public static final Network DIRECT = new Network(null, List.of());

    private static final HttpClient SHARED = builder().build();

    /** Parses a proxy's address. Empty unless it is {@code [http://][user:password@]host[:port]}. */
    public static Optional<URI> proxyAt(String address) {
        return SiteClient.parsed(address.contains("://") ? address : "http://" + address)
                .filter(uri -> uri.getScheme().equals("http")
                        && uri.getPort() <= 0xFFFF
                        && uri.getPath().length() <= 1);
    }

    /** The certificates of a PEM file; none if it cannot be read as one. */
    public static List<X509Certificate> rootsIn(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (IOException | CertificateException e) {
            return List.of();
        }
    }

    public Optional<String> proxyLogin() {
        return Optional.ofNullable(proxy).map(URI::getUserInfo);
    }

    HttpClient client() {
        if (equals(DIRECT)) {
            return SHARED;
        }
        HttpClient.Builder builder = builder();
        if (proxy != null) {
            builder.proxy(
                    ProxySelector.of(InetSocketAddress.createUnresolved(proxy.getHost(), SiteClient.port(proxy))));
        }
        return (roots.isEmpty() ? builder : builder.sslContext(trustingRoots())).build();
    }

    /** Names only the proxy's host and port, because its login is secret. */
    @Override
    public String toString() {
        return proxy == null ? "no proxy" : "the proxy " + proxy.getHost() + ":" + SiteClient.port(proxy);
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    }

    private SSLContext trustingRoots() {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init((KeyStore) null);
            List<X509Certificate> all = new ArrayList<>(roots);
            all.addAll(List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (X509Certificate root : all) {
                store.setCertificateEntry("root-" + store.size(), root);
            }
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("every JVM has TLS and a key store", e);
        }
    }
}
