package dev.vestnik.desk.web;

import dev.vestnik.model.Message;
import dev.vestnik.support.PercentEscapes;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pages' words, numbers and times in one language. The templates call its methods. */
public final class Wording {

    private final Locale locale;
    private final ResourceBundle words;
    private final ZoneId zone;

    Wording(String language, ZoneId zone) {
        this.locale = Locale.forLanguageTag(language);
        this.words = Message.bundle(locale);
        this.zone = zone;
    }

    /** The wording in the language of the {@code lang} parameter, else the browser's preferred one, else Russian. */
    static Wording of(RoutingContext request, ZoneId zone) {
        Stream<String> preferred = request.acceptableLanguages().stream()
                .map(language -> language.tag().toLowerCase(Locale.ROOT));
        return new Wording(
                Stream.concat(request.queryParam("lang").stream(), preferred)
                        .filter(Set.of("ru", "en")::contains)
                        .findFirst()
                        .orElse("ru"),
                zone);
    }

    public String language() {
        return locale.getLanguage();
    }

    public String say(String key) {
        return words.getString(key);
    }

    /** The wording of a state, a level or a rule. A rule from a later release has none, and stands as its id. */
    public String name(String kind, String id) {
        return words.containsKey(kind + "." + id) ? say(kind + "." + id) : id;
    }

    public String finding(Message text) {
        return withReadableAddresses(text).in(words);
    }

    /** An address as it is shown. A link's {@code href} and a form's value keep the address itself. */
    public String address(String address) {
        return ReadableAddress.of(address);
    }

    private static Message withReadableAddresses(Message text) {
        return new Message(
                text.key(),
                text.arguments().stream()
                        .<Object>map(part -> part instanceof Message inner
                                ? withReadableAddresses(inner)
                                : ReadableAddress.of(part.toString()))
                        .toList());
    }

    public String number(Number number) {
        return String.format(locale, "%,d", number.longValue());
    }

    public String size(Integer bytes) {
        return bytes < 1_000_000
                ? String.format(locale, "%.0f %s", bytes / 1e3, say("unit.kb"))
                : String.format(locale, "%.1f %s", bytes / 1e6, say("unit.mb"));
    }

    public String time(@Nullable Instant time) {
        return time == null
                ? say("never")
                : DateTimeFormatter.ofPattern("d MMM, HH:mm:ss", locale).format(time.atZone(zone));
    }

    public String day(LocalDate day) {
        return DateTimeFormatter.ofPattern("dd.MM", locale).format(day);
    }

    public String zone() {
        return zone.getId();
    }

    public long percent(Long part, Long whole) {
        return part * 100 / whole;
    }

    /** The address of the page about a story. */
    public String storyPage(String source, String id) {
        return "story?lang=" + language() + "&source=" + source + "&q=" + PercentEscapes.value(id);
    }
}
