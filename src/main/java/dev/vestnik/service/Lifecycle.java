package dev.vestnik.service;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.ingest.Intake;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.kafka.Answers;
import dev.vestnik.render.Newsstand;
import dev.vestnik.render.Press;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Loads the window first, and only then takes on work. */
@Singleton
class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final int WRONG_CONFIGURATION = 2;

    private final JournalReader journal;
    private final Intake intake;
    private final Newsstand newsstand;

    Lifecycle(JournalReader journal, Intake intake, Newsstand newsstand) {
        this.journal = journal;
        this.intake = intake;
        this.newsstand = newsstand;
    }

    void start(@Observes StartupEvent event) {
        journal.whenLoaded().thenRun(this::open).exceptionally(this::refuse);
        journal.start();
    }

    void stop(@Observes ShutdownEvent event) {
        intake.stop();
        journal.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A feed that fails to print says so when it is polled.
    private void open() {
        intake.start();
        // The first edition is the only costly one, so it does not wait for the first poll.
        newsstand.presses().forEach(Press::edition);
        Service.whenReady().run();
    }

    private @Nullable Void refuse(Throwable failure) {
        LOG.error(Answers.why(requireNonNullElse(failure.getCause(), failure)));
        Quarkus.asyncExit(WRONG_CONFIGURATION);
        return null;
    }
}
