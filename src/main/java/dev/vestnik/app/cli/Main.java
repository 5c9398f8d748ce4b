package dev.vestnik.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.app.WrongUse;
import dev.vestnik.app.config.InvalidSettings;
import dev.vestnik.platform.Release;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Picks the command before Quarkus starts, so that those without a server start at once. */
@QuarkusMain
@Command(
        name = "vestnik",
        versionProvider = Main.Version.class,
        description = "Turns article events in Kafka into the RSS feed that Yandex requires.",
        subcommands = {
            InitCommand.class,
            DemoCommand.class,
            ServeCommand.class,
            SendCommand.class,
            PreviewCommand.class,
            CheckCommand.class,
            CompletionCommand.class
        },
        footer = "%nExit status: 0 fine, 1 something was rejected or violates a rule, 2 wrong use or configuration.")
public final class Main {
    static final int FINE = 0;
    static final int FOUND_FAULTS = 1;
    static final int WRONG_USE = 2;
    private static final int ADDRESS_NOT_UP = 4;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version and the commit.")
    boolean version;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Release.CURRENT.toString()};
        }
    }

    public static void main(String... args) {
        // Stories are Russian whatever the locale, which in a container or a cron job is often ASCII.
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        // Kafka changes letter case by the default locale, and fails in a Turkish one.
        Locale.setDefault(Locale.ROOT);
        // By default Java keeps a proxy's login from the request that opens an https tunnel.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        // Until Quarkus sets logging up, messages are queued, and by default all of them.
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        int status = run(args);
        // A reload ends this method and calls it again, in the same JVM.
        if (!isDevMode()) {
            System.exit(status);
        }
    }

    static boolean isDevMode() {
        return Boolean.getBoolean("dev-mode");
    }

    private static int run(String... args) {
        try {
            return new CommandLine(new Main())
                    .setOut(new PrintWriter(System.out, true, UTF_8))
                    .setErr(new PrintWriter(System.err, true, UTF_8))
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler(Main::report)
                    .execute(args);
        } catch (OutOfMemoryError e) {
            // How much a preview holds depends on its stories, so the size of a file cannot rule this out.
            System.err.println("vestnik: out of memory (" + e.getMessage() + "); " + Input.MEMORY_ADVICE);
            return WRONG_USE;
        }
    }

    private static int report(Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        boolean isAddressNotUp = failure instanceof Ports.AddressNotUp;
        if (!(isAddressNotUp || failure instanceof WrongUse || failure instanceof InvalidSettings)) {
            throw failure;
        }
        String.valueOf(failure.getMessage())
                .lines()
                .forEach(line -> command.getErr().println("vestnik: " + line));
        return isAddressNotUp ? ADDRESS_NOT_UP : WRONG_USE;
    }
}
