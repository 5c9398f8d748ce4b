package dev.vestnik.app.cli;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.app.WrongUse;
import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.support.Excerpt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Locale;

/**
 * Checks that ports are free before a command listens on them, so that a taken port gives one line and no stack trace.
 */
final class Ports {
    static final String LOOPBACK = "127.0.0.1";

    /** The machine does not have the address to listen on. It may get it later, as during a boot. */
    static final class AddressNotUp extends RuntimeException {
        private AddressNotUp(String message) {
            super(message, null, false, false);
        }
    }

    private Ports() {}

    /** Tries the public and the management port. In dev mode Quarkus keeps them open across reloads. */
    static void requireFree(ConfigLayers layers) {
        if (!Main.isDevMode()) {
            requireFree(layers, "http", 8080, "0.0.0.0");
            requireFree(layers, "management", 9000, LOOPBACK);
        }
    }

    static void requireFree(String host, int port, String remedy) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            boolean inUse = String.valueOf(e.getMessage()).contains("in use");
            throw new WrongUse((inUse
                            ? "port " + port + " is in use"
                            : "cannot listen on " + host + ":" + port + " (" + e.getMessage() + ")")
                    + "; " + remedy);
        }
    }

    /** The preferred port if it is free, else any that is. */
    static int free(int preferred) {
        try (ServerSocket socket = new ServerSocket(preferred, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            if (preferred == 0) {
                throw new UncheckedIOException(e);
            }
            return free(0);
        }
    }

    static int number(String setting, String value) {
        if (!value.matches("\\d{1,5}") || Integer.parseInt(value) > 65535) {
            throw new WrongUse(setting + " has the port " + Excerpt.quoted(value) + "; expected a number up to 65535");
        }
        return Integer.parseInt(value);
    }

    private static void requireFree(ConfigLayers layers, String server, int defaultPort, String defaultHost) {
        String prefix = "QUARKUS_" + server.toUpperCase(Locale.ROOT);
        String variable = prefix + "_PORT";
        int port = number(
                variable,
                requireNonNullElse(layers.value("quarkus." + server + ".port"), Integer.toString(defaultPort)));
        String host = requireNonNullElse(layers.value("quarkus." + server + ".host"), defaultHost);
        // If no port at all can be had, the fault is the address's.
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, 0));
        } catch (IOException e) {
            throw new AddressNotUp("cannot listen on " + host + " (" + e.getMessage()
                    + "); wait until this machine has that address, or set " + prefix + "_HOST to another");
        }
        requireFree(host, port, "set " + variable + " to another");
    }
}
