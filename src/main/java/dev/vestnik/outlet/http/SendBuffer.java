package dev.vestnik.outlet.http;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.vertx.core.http.HttpServerOptions;
import jakarta.inject.Singleton;

/**
 * Fixes the size of each connection's send buffer. Left to itself, Linux grows it to megabytes: the fastest clients then
 * take a whole feed at each turn while others wait, and every stalled client pins that much of the kernel's memory.
 */
@Singleton
class SendBuffer implements HttpServerOptionsCustomizer {
    /** The value of SO_SNDBUF, which Linux doubles. With a round trip of 50 ms, that allows 5 MB a second. */
    private static final int BYTES = 128 * 1024;

    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        options.setSendBufferSize(BYTES);
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        options.setSendBufferSize(BYTES);
    }
}
