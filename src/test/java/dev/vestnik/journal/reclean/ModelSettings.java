package dev.vestnik.journal.reclean;

import dev.vestnik.journal.reclean.ReferenceModel.Kind;
import dev.vestnik.journal.reclean.ReferenceModel.Said;
import dev.vestnik.journal.reclean.ReferenceModel.Sent;
import dev.vestnik.testing.Setup;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Settings that the model test changes, and what each makes of an event. All but the first two and the last are of the source
 * {@link #MAPPED}, whose format is {@code json}.
 *
 * @param dropsNote whether {@link #NOTE} is taken out of titles, which changes a story's text alone
 * @param dropsClutter whether {@link #CLUTTER} is removed, which rejects an event that has no other text
 * @param heedsHold whether the status "deferred" withdraws
 * @param skipsSport whether the story {@link #SPORT} is ignored, except for its withdrawals, which name no section
 * @param hoursAhead the time zone, which dates the versions
 * @param goesBySlug whether the id is another field, so that every story is another
 * @param name the source's name. A new one is never one that it had before.
 * @param readsPages whether the source {@link ReferenceModel#ATOM} has the format {@code pages}, and not {@code rss}
 */
record ModelSettings(
        boolean dropsNote,
        boolean dropsClutter,
        boolean heedsHold,
        boolean skipsSport,
        int hoursAhead,
        boolean goesBySlug,
        String name,
        boolean readsPages) {
    static final String MAPPED = "wire";
    static final ModelSettings PLAIN = new ModelSettings(false, false, false, false, 0, false, MAPPED, false);
    static final List<String> SOURCES = List.of("desk", MAPPED, ReferenceModel.ATOM);
    static final String NOTE = " (карточки)";
    static final String CLUTTER = "Смотрите наш эфир";
    static final String SPORT = "a3";

    ModelSettings changed(Random random) {
        return new ModelSettings(
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextInt(4) == 0,
                random.nextInt(3) - 1,
                random.nextInt(4) == 0,
                random.nextInt(3) == 0 ? MAPPED + random.nextInt(Integer.MAX_VALUE) : name,
                random.nextBoolean());
    }

    static String slug(String id) {
        return "slug-" + id;
    }

    List<String> names() {
        return List.of("desk", name, ReferenceModel.ATOM);
    }

    Setup setup() {
        Setup setup = new Setup()
                .source(ReferenceModel.ATOM, readsPages ? "pages" : "rss")
                .source(MAPPED, "json")
                .set("feeds.main.sources", String.join(",", names()));
        if (readsPages) {
            setup.set("sources.atom.poll.url", "https://news.example.org/rss.xml");
        }
        for (String source : SOURCES) {
            setup.set("sources." + source + ".title-notes", dropsNote ? "карточки" : "тест");
            setup.set("sources." + source + ".remove-lines", dropsClutter ? CLUTTER : "Другая строка");
        }
        String mapped = "sources." + MAPPED + ".";
        Stream.of("type", "status", "publishedAt", "updatedAt", "title", "link", "body", "related")
                .forEach(field -> setup.set(mapped + "fields." + field, "/" + field));
        return setup.set(mapped + "fields.id", goesBySlug ? "/slug,/id" : "/id")
                .set(mapped + "fields.articleId", goesBySlug ? "/articleSlug" : "/articleId")
                .set(mapped + "withdrawn-values", heedsHold ? "review,on-air-later" : "review")
                .set(mapped + "take-when", skipsSport ? "/section=news" : "/section=news|sport|")
                .set(mapped + "time-zone", ZoneOffset.ofHours(hoursAhead).getId())
                .renamed(MAPPED, name);
    }

    /** The event as a plain one that means the same under these settings; empty if they ignore it. */
    Stream<Sent> read(Sent sent) {
        Said said = sent.said();
        boolean isMapped = said.source().equals(MAPPED);
        if (isMapped && skipsSport && said.id().equals(SPORT) && !said.withdraws()) {
            return Stream.empty();
        }
        Kind kind = switch (said.kind()) {
            case ONLY_CLUTTER -> dropsClutter ? Kind.BAD_EDIT : Kind.PUBLISH;
            case HELD -> isMapped && heedsHold ? Kind.WITHDRAW : Kind.PUBLISH;
            default -> said.kind();
        };
        Said plain = new Said(
                said.source(),
                said.isItem(),
                isMapped && goesBySlug ? slug(said.id()) : said.id(),
                said.entry(),
                kind,
                dropsNote && said.text() != null ? said.text().replace(NOTE, "") : said.text(),
                said.link(),
                said.related(),
                said.publishedAt(),
                isMapped && said.updatedAt() != null
                        ? said.updatedAt().minus(hoursAhead, ChronoUnit.HOURS)
                        : said.updatedAt());
        return Stream.of(new Sent(plain, sent.at(), sent.partition(), sent.offset()));
    }
}
