package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.rometools.rome.feed.WireFeed;
import com.rometools.rome.io.WireFeedInput;
import com.rometools.rome.io.WireFeedOutput;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** The first gzip poll after one edit, against rendering the whole feed with Rome and gzipping it. */
final class Edits {
    private static final int WARM_UP = 20;
    private static final int EDITS_A_ROUND = 5;

    private final Rig rig;
    private final Setup setup;
    private final Replica replica;
    private final int stories;
    private final Random random = new Random(1);
    private final long recordsBefore;
    private int edits;

    Edits(Rig rig, Setup setup, Replica replica, int stories) {
        this.rig = rig;
        this.setup = setup;
        this.replica = replica;
        this.stories = stories;
        this.recordsBefore = (long) replica.metric("vestnik_journal_records_total");
    }

    static void run(Rig rig) throws Exception {
        run(rig, "yandex", "First gzip poll after one edit");
        run(rig, "dzen", "The same of the Dzen feed");
    }

    private static void run(Rig rig, String profile, String measure) throws Exception {
        Setup setup = rig.setup().set("feeds.main.profile", profile);
        try (Replica replica = rig.filled(setup, Rig.USUAL_STORIES, Rig.JVM);
                FeedClient poller = new FeedClient(replica)) {
            Edits edits = new Edits(rig, setup, replica, Rig.USUAL_STORIES);
            edits.medianPoll(poller, WARM_UP);
            WireFeed feed = new WireFeedInput().build(new StringReader(poller.text(Integer.MAX_VALUE)));
            for (int i = 0; i < 3; i++) {
                renderAll(feed);
            }
            Pairs.measure(rig.rounds() * EDITS_A_ROUND, () -> edits.medianPoll(poller, 1), () -> renderAll(feed))
                    .fasterBy(15, measure, "ms");
            new Pairs()
                    .add(poller.length() / 1e3, gzip(poller.text(Integer.MAX_VALUE)) / 1e3)
                    .atMost(1.05, "Its size, against gzip of the whole", "KB");
        }
    }

    /** Gives a story anywhere in the feed a new title, waits until the replica has the edit, and returns the title. */
    String edit() {
        int number = random.nextInt(stories);
        String title = "Правка номер " + ++edits;
        rig.kafka()
                .send(
                        setup.topic("desk"),
                        rig.corpus()
                                .story(number, Instant.now().minusSeconds(60 + (stories - number) * 5L))
                                .titled(title)
                                .updated(Instant.now()));
        Rig.awaitApplied(replica, recordsBefore + edits);
        return title;
    }

    /** Times the poll that brings each of so many edits. */
    double medianPoll(FeedClient poller, int times) throws IOException {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < times; i++) {
            String title = edit();
            millis.add(poller.poll(Rig.FEED));
            assertThat(poller.text(Integer.MAX_VALUE).contains(title + "<")).isTrue();
        }
        return Pairs.median(millis);
    }

    private static double renderAll(WireFeed feed) throws Exception {
        // Rome detaches the foreign markup that it writes, so each time needs the beans anew. That is not timed.
        WireFeed beans = (WireFeed) feed.clone();
        long start = System.nanoTime();
        String xml = new WireFeedOutput().outputString(beans, false);
        gzip(xml);
        double millis = Pairs.millisSince(start);
        assertThat(xml.contains("</yandex:full-text>") || xml.contains("</content:encoded>"))
                .isTrue();
        return millis;
    }

    private static int gzip(String xml) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, 65_536)) {
            out.write(xml.getBytes(UTF_8));
        }
        return packed.size();
    }
}
