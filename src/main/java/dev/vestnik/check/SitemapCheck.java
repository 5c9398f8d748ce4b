package dev.vestnik.check;

import dev.vestnik.check.SitemapReader.Node;
import dev.vestnik.clean.Links;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.source.Unreadable;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks one of Google's news sitemaps. */
final class SitemapCheck {
    private static final Pattern W3C_TIME =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?(?:Z|[+-]\\d\\d:\\d\\d)");

    private static final ZoneOffset FIRST_ZONE = ZoneOffset.ofHours(14);
    private static final ZoneOffset LAST_ZONE = ZoneOffset.ofHours(-12);

    private final Requirements requirements;
    private final Clock clock;
    private final Report report;
    private final SharedFaults faults = new SharedFaults();
    private final Set<String> pages = new HashSet<>();
    private final List<Reference> links = new ArrayList<>();
    private int stories;

    SitemapCheck(Requirements requirements, Clock clock, Report report) {
        this.requirements = requirements;
        this.clock = clock;
        this.report = report;
    }

    /** Reports the sitemap's faults, and returns its links. */
    List<Reference> check(String text) throws Unreadable {
        new SitemapReader(text, report).forEachUrl(this::checkUrl);
        report.addAll(faults);
        if (stories > requirements.mostItems()) {
            report.atLine(
                    1, Rule.FEED_SIZE.finding(Level.REJECTED, "check.sitemap-full", stories, requirements.mostItems()));
        }
        return links;
    }

    private void checkUrl(Node url) {
        Optional<Node> loc = one(url, "loc", Rule.LINK_INVALID);
        String address = loc.map(this::address).orElse(null);
        if (url.all("news:news").size() != 1) {
            faults.add(url.line(), Rule.ELEMENT_INVALID.finding("check.sitemap-no-news", SitemapReader.NEWS));
            return;
        }
        stories++;
        Node news = url.all("news:news").get(0);
        one(news, "news:publication", Rule.ELEMENT_INVALID).ifPresent(this::checkPublication);
        Instant time = one(news, "news:publication_date", Rule.DATE_INVALID)
                .map(this::time)
                .orElse(null);
        String title =
                one(news, "news:title", Rule.TITLE_MISSING).map(Node::text).orElse("");
        if (address != null) {
            links.add(new Reference.Story(address, loc.orElseThrow().line(), title, "", time, null));
        }
    }

    private void checkPublication(Node publication) {
        one(publication, "news:name", Rule.ELEMENT_INVALID);
        one(publication, "news:language", Rule.ELEMENT_INVALID)
                .filter(language ->
                        !Checks.SITEMAP_LANGUAGE.matcher(language.text()).matches())
                .ifPresent(language ->
                        faults.add(language.line(), Rule.ELEMENT_INVALID.finding("check.language", language.text())));
    }

    /** The only child of this name. If it is missing, empty or repeated, that is reported under the rule. */
    private Optional<Node> one(Node parent, String name, Rule rule) {
        List<Node> found = parent.all(name);
        if (found.size() == 1
                && !(found.get(0).text().isEmpty() && found.get(0).children().isEmpty())) {
            return Optional.of(found.get(0));
        }
        Finding finding = rule.finding("cli.exactly-one", "<" + name + ">");
        faults.add(parent.line(), finding, finding.text());
        return Optional.empty();
    }

    private @Nullable String address(Node loc) {
        String address = loc.text().startsWith("//") ? null : Links.page(loc.text(), null);
        if (address == null) {
            faults.add(loc.line(), Rule.LINK_INVALID.finding("link-not-http", loc.text()));
        } else if (loc.text().length() > Checks.LONGEST_SITEMAP_ADDRESS) {
            faults.add(loc.line(), Rule.LINK_INVALID.finding("sitemap-link-long", Checks.LONGEST_SITEMAP_ADDRESS));
        } else if (!pages.add(Page.identity(address))) {
            faults.add(loc.line(), Rule.LINK_DUPLICATE.finding("cli.same-page", address));
        }
        return address;
    }

    /** Checks a date, and returns its time; null if it is invalid, or is only a day, which may be that of any zone. */
    private @Nullable Instant time(Node date) {
        try {
            if (W3C_TIME.matcher(date.text()).matches()) {
                Instant time = OffsetDateTime.parse(date.text()).toInstant();
                checkAge(date, time, time);
                return time;
            }
            LocalDate day = LocalDate.parse(date.text());
            checkAge(
                    date,
                    day.atStartOfDay().toInstant(FIRST_ZONE),
                    day.atTime(LocalTime.MAX).toInstant(LAST_ZONE));
        } catch (DateTimeParseException e) {
            faults.add(date.line(), Rule.DATE_INVALID.finding("check.date-not-w3c", date.text()));
        }
        return null;
    }

    private void checkAge(Node date, Instant earliest, Instant latest) {
        if (earliest.isAfter(clock.instant())) {
            faults.add(date.line(), Rule.WINDOW.finding("cli.date-ahead", date.text()));
        } else if (latest.isBefore(clock.instant().minus(requirements.window()))) {
            faults.add(
                    date.line(),
                    Rule.WINDOW.finding("cli.item-old", requirements.window().toDays()));
        }
    }
}
