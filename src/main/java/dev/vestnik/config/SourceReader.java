package dev.vestnik.config;

import com.fasterxml.jackson.core.JsonPointer;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.pipeline.Source;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Format;
import dev.vestnik.source.LinkTemplate;
import dev.vestnik.source.Mapping;
import dev.vestnik.source.SourceOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Reads the keys under {@code vestnik.sources.NAME}. */
final class SourceReader {
    private static final Kind<JsonPointer> POINTER =
            new Kind<>("a JSON Pointer, such as /post/title", JsonPointer::compile);
    private static final Kind<Mapping.Condition> CONDITION = new Kind<>(
            "a JSON Pointer with or without values, such as /post/status=published|sent", Mapping.Condition::parse);
    private static final Kind<Evaluator> SELECTOR =
            new Kind<>("a CSS selector, such as div.promo", Selector::evaluatorOf);
    private static final Kind<LinkTemplate> TEMPLATE = new Kind<>(
            "an address with {id} or a {/json/pointer} in it, such as https://news.example.org/n/{id}",
            LinkTemplate::new);

    private SourceReader() {}

    static Source read(String name, Section source) {
        Format format = source.optional("format", Kind.of(Format.class), Format.NATIVE);
        SourceOptions options = new SourceOptions(
                name,
                source.optional("charset", Kind.CHARSET),
                source.optional("link-template", TEMPLATE),
                source.optional("description-is-body", Kind.FLAG, false),
                format == Format.JSON ? mapping(source) : Mapping.NONE);
        HouseStyle style = new HouseStyle(
                name,
                source.optional("site", Kind.URL),
                source.optional("time-zone", Kind.ZONE, SettingsReader.MOSCOW),
                source.optional("date-order", Kind.of(HouseStyle.DateOrder.class)),
                new HouseStyle.Phrases(
                        source.list("publisher-names", Kind.TEXT),
                        source.list("title-notes", Kind.TEXT),
                        source.list("read-also-phrases", Kind.TEXT),
                        source.list("credit-phrases", Kind.TEXT)),
                source.list("remove-selectors", SELECTOR),
                Set.copyOf(source.list("disabled-fixes", Kind.oneOf(HouseStyle.OPTIONAL_FIXES, Rule::id))));
        return new Source(source.required("topic", Kind.TOPIC), format, options, style);
    }

    private static Mapping mapping(Section source) {
        Map<String, List<JsonPointer>> fields = new LinkedHashMap<>();
        for (String field : Mapping.FIELDS) {
            List<JsonPointer> places = Section.spellings(field)
                    .flatMap(key -> source.list("fields." + key, POINTER).stream())
                    .toList();
            if (!places.isEmpty()) {
                fields.put(field, places);
            }
        }
        source.require("fields.id", POINTER);
        return new Mapping(
                fields,
                source.list("withdrawn-values", Kind.TEXT),
                source.list("published-when", CONDITION),
                source.list("take-when", CONDITION),
                source.optional("body-is-text", Kind.FLAG, false));
    }
}
