package dev.vestnik.source.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.source.Markup;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** The text of a Strapi entry, from any of its editors: blocks, Markdown, HTML, or a dynamic zone of those. */
final class StrapiText {
    /** Matches an opening block tag, which marks a text as HTML. Markdown would read its indentation as code. */
    private static final Pattern HTML_START =
            Pattern.compile("(?i)\\s*+<(?:p|div|h[1-6]|[uo]l|figure|blockquote|table|section|article)[\\s>]");

    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("bold", "b"),
            Map.entry("italic", "i"),
            Map.entry("underline", "u"),
            Map.entry("strikethrough", "s"),
            Map.entry("code", "code"));

    private StrapiText() {}

    static @Nullable Markup read(JsonNode field) {
        if (field.isTextual()) {
            return HTML_START.matcher(field.asText()).lookingAt()
                    ? Markup.html(field.asText())
                    : Markup.markdown(field.asText());
        }
        if (!field.isArray()) {
            return null;
        }
        return field.path(0).has("__component")
                ? Markup.markdown(field.valueStream().map(StrapiText::component).collect(joining("\n\n")))
                : Markup.html(html(field));
    }

    /** A dynamic-zone component's text or files, as Markdown. HTML without blank lines passes through unchanged. */
    private static String component(JsonNode component) {
        JsonNode text = Stream.of("body", "content", "text")
                .map(component::path)
                .filter(value -> value.isTextual() || value.isArray())
                .findFirst()
                .orElse(null);
        if (text != null) {
            String body = text.isArray() ? html(text) : text.asText();
            return component.path("__component").asText().endsWith("quote") ? "> " + body.replace("\n", "\n> ") : body;
        }
        return Stream.of("file", "files", "image")
                .flatMap(name -> StrapiEntry.each(component.path(name)))
                .map(StrapiText::picture)
                .collect(joining());
    }

    private static String html(JsonNode blocks) {
        return blocks.valueStream().map(StrapiText::block).collect(joining());
    }

    private static String block(JsonNode block) {
        String inner = html(block.path("children"));
        return switch (block.path("type").asText()) {
            case "text" -> marked(block);
            case "link" -> "<a href=\"" + escaped(block.path("url")) + "\">" + inner + "</a>";
            case "image" -> picture(block.path("image"));
            case "heading" ->
                tagged("h" + Math.max(1, Math.min(6, block.path("level").asInt(2))), inner);
            case "list" -> tagged(block.path("format").asText().equals("ordered") ? "ol" : "ul", inner);
            case "list-item" -> tagged("li", inner);
            case "quote" -> tagged("blockquote", inner);
            case "code" -> tagged("pre", inner);
            default -> tagged("p", inner);
        };
    }

    private static String marked(JsonNode text) {
        String html = escaped(text.path("text")).replace("\n", "<br>");
        for (Map.Entry<String, String> mark : MARKS) {
            html = text.path(mark.getKey()).asBoolean() ? tagged(mark.getValue(), html) : html;
        }
        return html;
    }

    private static String picture(JsonNode file) {
        String image = "<img src=\"%s\" width=\"%s\" height=\"%s\">"
                .formatted(escaped(file.path("url")), escaped(file.path("width")), escaped(file.path("height")));
        return tagged(
                "figure",
                image + (file.path("caption").isTextual() ? tagged("figcaption", escaped(file.get("caption"))) : ""));
    }

    private static String tagged(String name, String html) {
        return "<" + name + ">" + html + "</" + name + ">";
    }

    private static String escaped(JsonNode value) {
        return Entities.escape(value.asText(""));
    }
}
