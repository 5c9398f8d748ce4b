package dev.vestnik.app.config;

import com.fasterxml.jackson.core.JsonPointer;
import dev.vestnik.clean.Characters;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.pipeline.RuleCatalog;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.source.LinkTemplate;
import dev.vestnik.source.Mapping;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.support.Wildcard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Reads the keys under {@code vestnik.sources.NAME}. */
final class SourceSettingsReader {
    private static final ValueType<JsonPointer> POINTER =
            new ValueType<>("a JSON Pointer, such as /post/title", JsonPointer::compile);
    private static final ValueType<Mapping.Condition> CONDITION = new ValueType<>(
            "a JSON Pointer with or without values, such as /post/status=published|sent", Mapping.Condition::parse);
    static final ValueType<Evaluator> SELECTOR =
            new ValueType<>("a CSS selector, such as div.promo", Selector::evaluatorOf);
    private static final ValueType<LinkTemplate> TEMPLATE = new ValueType<>(
            "an address with {id} or a {/json/pointer} in it, such as https://news.example.org/n/{id}",
            LinkTemplate::new);

    private static final ValueType<Wildcard> LINE = new ValueType<>(
            "a whole paragraph, in which * stands for any characters",
            text -> text.matches("[*\\s]*") ? null : Wildcard.of(WordList.fold(Characters.line(text))));
    private static final ValueType<Wildcard> IMAGE = new ValueType<>(
            "a picture's address, in which * stands for any characters",
            text -> Wildcard.of(text.startsWith("/") ? "*" + text : text));

    private SourceSettingsReader() {}

    static Source read(String name, ConfigSection source) {
        SourceFormat format = source.optional("format", ValueType.of(SourceFormat.class), SourceFormat.NATIVE);
        SourceOptions options = new SourceOptions(
                name,
                source.optional("charset", ValueType.CHARSET),
                source.optional("link-template", TEMPLATE),
                source.optional("description-is-body", ValueType.FLAG, false),
                format == SourceFormat.JSON ? mapping(source) : Mapping.NONE,
                format == SourceFormat.STRAPI
                        ? new SourceOptions.Entries(
                                source.optional("model", ValueType.TEXT, SourceOptions.Entries.ARTICLES.model()),
                                source.optional("locale", ValueType.TEXT))
                        : SourceOptions.Entries.ARTICLES);
        HouseStyle style = new HouseStyle(
                name,
                source.optional("site", ValueType.URL),
                source.optional("time-zone", ValueType.ZONE, SettingsReader.MOSCOW),
                source.optional("date-order", ValueType.of(HouseStyle.DateOrder.class)),
                new HouseStyle.Phrases(
                        source.list("publisher-names", ValueType.TEXT),
                        source.list("title-notes", ValueType.TEXT),
                        source.list("read-also-phrases", ValueType.TEXT),
                        source.list("credit-phrases", ValueType.TEXT)),
                new HouseStyle.OwnClutter(
                        source.list("remove-selectors", SELECTOR),
                        source.list("remove-lines", LINE),
                        source.list("remove-images", IMAGE)),
                Set.copyOf(source.list("disabled-fixes", ValueType.oneOf(RuleCatalog.optional(), Rule::id))));
        String settings = source.digestOfValuesRead();
        return new Source(source.required("topic", ValueType.TOPIC), format, options, style, settings);
    }

    private static Mapping mapping(ConfigSection source) {
        Map<String, List<JsonPointer>> fields = new LinkedHashMap<>();
        for (String field : Mapping.FIELDS) {
            List<JsonPointer> places = ConfigSection.spellings(field)
                    .flatMap(key -> source.list("fields." + key, POINTER).stream())
                    .toList();
            if (!places.isEmpty()) {
                fields.put(field, places);
            }
        }
        source.require("fields.id", POINTER);
        return new Mapping(
                fields,
                source.list("withdrawn-values", ValueType.TEXT),
                source.list("published-when", CONDITION),
                source.list("take-when", CONDITION),
                source.optional(
                        "body-format",
                        ValueType.oneOf(List.of("html", "text", "markdown"), Function.identity()),
                        source.optional("body-is-text", ValueType.FLAG, false) ? "text" : "html"));
    }
}
