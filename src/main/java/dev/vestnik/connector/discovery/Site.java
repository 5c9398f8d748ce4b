package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.pipeline.SourceFormat;
import java.net.URI;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** What a site says of itself. */
    public record Identity(Map<Fact, String> facts) {
        static final Identity NONE = new Identity(Map.of());

        public Optional<String> get(Fact fact) {
            return Optional.ofNullable(facts.get(fact));
        }

        /** This identity with the fact added; unchanged if it already has that fact or the value is blank. */
        public Identity or(Fact fact, @Nullable String value) {
            String line = value == null ? "" : Characters.line(value);
            if (line.isEmpty() || facts.containsKey(fact)) {
                return this;
            }
            Map<Fact, String> more = new HashMap<>(facts);
            more.put(fact, line);
            return new Identity(more);
        }

        Identity orZone(String name) {
            return or(Fact.ZONE, ZoneId.getAvailableZoneIds().contains(name) ? name : null);
        }

        Identity or(Identity other) {
            Map<Fact, String> more = new HashMap<>(other.facts);
            more.putAll(facts);
            return new Identity(more);
        }

        /** Adds the logo's absolute URL as a fact, but only if Yandex accepts its image format for that logo. */
        Identity orLogo(Fact fact, @Nullable String address, String base) {
            String url = address == null ? null : Links.absolute(address, base);
            String type = url == null ? "" : requireNonNullElse(MediaTypes.of(null, url), "");
            return Checks.logoTypes(fact == Fact.SQUARE_LOGO).contains(type) ? or(fact, url) : this;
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
