package dev.vestnik.connector.discovery;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.pipeline.SourceFormat;
import java.net.URI;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What could be learned of a site.
 *
 * @param pollUrl the site for WordPress and Ghost, and otherwise its feed
 * @param postTypes the REST bases of WordPress's post types that hold the news
 * @param link its home page
 * @param textSelector for the format {@code pages}, the CSS selector of a story's text; null if none was found
 */
public record Site(
        SourceFormat format,
        URI pollUrl,
        List<String> postTypes,
        String link,
        Identity identity,
        @Nullable String textSelector) {
    Site(SourceFormat format, URI pollUrl, String link, Identity identity) {
        this(format, pollUrl, PollSettings.USUAL_POST_TYPES, link, identity, null);
    }

    Site or(Identity more) {
        return new Site(format, pollUrl, postTypes, link, identity.or(more), textSelector);
    }

    /** This site, read by its pages, which are on the host of {@code home}. */
    Site byPages(String home, @Nullable String selector) {
        return new Site(SourceFormat.PAGES, pollUrl, postTypes, home, identity, selector);
    }

    /** What a site says of itself. A fact may have several values, the most trusted first. */
    public record Identity(Map<Fact, List<String>> facts) {
        static final Identity NONE = new Identity(Map.of());

        public Optional<String> get(Fact fact) {
            return all(fact).stream().findFirst();
        }

        public List<String> all(Fact fact) {
            return facts.getOrDefault(fact, List.of());
        }

        /** This identity with the value after those that the fact has already; unchanged if the value is blank. */
        public Identity or(Fact fact, @Nullable String value) {
            String line = value == null ? "" : Characters.line(value);
            return line.isEmpty() ? this : or(new Identity(Map.of(fact, List.of(line))));
        }

        Identity orZone(String name) {
            return or(Fact.ZONE, ZoneId.getAvailableZoneIds().contains(name) ? name : null);
        }

        Identity or(Identity other) {
            Map<Fact, List<String>> more = new HashMap<>(facts);
            other.facts.forEach((fact, values) -> more.put(
                    fact,
                    Stream.concat(all(fact).stream(), values.stream())
                            .distinct()
                            .toList()));
            return new Identity(more);
        }

        /** Adds the absolute URL of a picture that may serve as this logo. Whether it does is for the caller to measure. */
        Identity orLogo(Fact fact, @Nullable String address, String base) {
            return or(fact, address == null ? null : Links.absolute(address, base));
        }
    }

    public enum Fact {
        NAME,
        DESCRIPTION,
        ZONE,
        LOGO,
        SQUARE_LOGO,
        /** The CMS, as the home page or the feed names it. */
        GENERATOR
    }
}
