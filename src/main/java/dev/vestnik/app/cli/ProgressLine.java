package dev.vestnik.app.cli;

import dev.vestnik.check.deep.DeepCheck;
import java.io.Console;
import org.jspecify.annotations.Nullable;

/** Counts on one line of the terminal, and wipes it at the end. Without a terminal it writes nothing. */
final class ProgressLine implements DeepCheck.Progress, AutoCloseable {
    private final @Nullable Console terminal = terminal();
    private int width;

    /** The console, if it is a terminal. From Java 22 on there may be one that is not, which only a new method tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console terminal() {
        Console console = System.console();
        try {
            return console != null
                            && Boolean.TRUE.equals(
                                    Console.class.getMethod("isTerminal").invoke(console))
                    ? console
                    : null;
        } catch (ReflectiveOperationException e) {
            return console;
        }
    }

    @Override
    public void at(int done, int total) {
        String line = "Checked " + done + " of " + total + " logos, pictures and pages";
        width = line.length();
        write("\r" + line);
    }

    @Override
    public void close() {
        write("\r" + " ".repeat(width) + "\r");
    }

    private void write(String text) {
        if (terminal != null) {
            terminal.printf("%s", text).flush();
        }
    }
}
