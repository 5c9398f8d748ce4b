package dev.vestnik.clean;

import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.support.Labelled;
import dev.vestnik.support.Wildcard;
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
 * @param clutter what this site alone puts beside its stories
 */
public record HouseStyle(
        String sourceName,
        @Nullable String site,
        ZoneId timeZone,
        @Nullable DateOrder dateOrder,
        Phrases phrases,
        OwnClutter clutter,
        Set<Rule> disabledFixes) {

    public enum DateOrder implements Labelled {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** The source's own additions to the rules' word lists. */
    public record Phrases(
            List<String> publisherNames, List<String> titleNotes, List<String> readAlso, List<String> credits) {
        public static final Phrases NONE = new Phrases(List.of(), List.of(), List.of(), List.of());
    }

    /** The settings {@code remove-selectors}, {@code remove-lines} (in lower case) and {@code remove-images}. */
    public record OwnClutter(List<Evaluator> selectors, List<Wildcard> lines, List<Wildcard> images) {
        public static final OwnClutter NONE = new OwnClutter(List.of(), List.of(), List.of());
    }

    public static HouseStyle plain(String sourceName, @Nullable String site, ZoneId timeZone) {
        return new HouseStyle(sourceName, site, timeZone, null, Phrases.NONE, OwnClutter.NONE, Set.of());
    }

    public boolean applies(Rule fix) {
        return !disabledFixes.contains(fix);
    }

    /** The part of a finding that tells the user which setting to change. Empty when checking someone else's feed. */
    public Message advice(String wording, String setting) {
        return sourceName.isEmpty()
                ? Message.plain("")
                : Message.of(wording, "vestnik.sources." + sourceName + "." + setting);
    }
}
