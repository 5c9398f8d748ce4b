package dev.vestnik.clean;

import dev.vestnik.rules.Rule;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * What the cleaner needs to know about a source.
 *
 * @param sourceName empty for a feed that is only checked, whose publisher has no settings to change
 * @param site the base of relative links
 * @param dateOrder how to read {@code 08/09/2026}, if the source has said
 * @param clutter matches the site's own elements that are not the story
 */
public record HouseStyle(
        String sourceName,
        @Nullable String site,
        ZoneId timeZone,
        @Nullable DateOrder dateOrder,
        Phrases phrases,
        List<Evaluator> clutter,
        Set<Rule> disabledFixes) {

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** The source's own additions to the rules' word lists. */
    public record Phrases(
            List<String> publisherNames, List<String> titleNotes, List<String> readAlso, List<String> credits) {
        public static final Phrases NONE = new Phrases(List.of(), List.of(), List.of(), List.of());
    }

    public static HouseStyle plain(String sourceName, @Nullable String site, ZoneId timeZone) {
        return new HouseStyle(sourceName, site, timeZone, null, Phrases.NONE, List.of(), Set.of());
    }

    public boolean applies(Rule fix) {
        return !disabledFixes.contains(fix);
    }

    /** The end of a message that tells which setting would help. */
    public String advice(String key, String toWhat) {
        return sourceName.isEmpty() ? "" : "; set vestnik.sources." + sourceName + "." + key + toWhat;
    }
}
