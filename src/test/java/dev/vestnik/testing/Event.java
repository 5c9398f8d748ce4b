package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;

/** A native event under construction. An article starts out valid, with its id in its title and link. */
public final class Event {
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private final ObjectNode json;

    private Event(ObjectNode json) {
        this.json = json;
    }

    /** Any JSON object, in any format. */
    public static Event of(String members) {
        return new Event(JSON.createObjectNode()).with(members);
    }

    public static Event article(String id, Instant publishedAt) {
        return new Event(JSON.createObjectNode())
                .with("id", id)
                .with("title", "Новость " + id)
                .with("link", link(id))
                .with("publishedAt", publishedAt)
                .with("body", "<p>Текст новости.</p>");
    }

    public static Event withdrawal(String id) {
        return new Event(JSON.createObjectNode()).with("id", id).with("status", "withdrawn");
    }

    public static Event entry(String articleId, String id, Instant publishedAt) {
        return new Event(JSON.createObjectNode())
                .with("type", "live-entry")
                .with("articleId", articleId)
                .with("id", id)
                .with("publishedAt", publishedAt)
                .with("body", "Запись " + id);
    }

    public static String link(String id) {
        return "https://news.example.org/n/" + id;
    }

    public Event with(String field, Object value) {
        return new Event(
                json.deepCopy().set(field, JSON.valueToTree(value instanceof Instant ? value.toString() : value)));
    }

    /** Lays JSON members over the event. They may use single quotes. */
    public Event with(String members) {
        try {
            return new Event(json.deepCopy().setAll((ObjectNode) JSON.readTree("{" + members + "}")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Event titled(String title) {
        return with("title", title);
    }

    public Event updated(Instant time) {
        return with("updatedAt", time);
    }

    public Event without(String field) {
        return new Event(json.deepCopy().without(field));
    }

    public String text(String field) {
        return json.path(field).asText();
    }

    public String key() {
        return json.path(json.has("articleId") ? "articleId" : "id").asText();
    }

    public byte[] bytes() {
        return toString().getBytes(UTF_8);
    }

    /** JSON with every other character escaped as needed, so that even a lone surrogate survives the bytes. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        json.toString()
                .codePoints()
                .forEach(c -> text.append(c >= 0xD800 && c <= 0xDFFF ? "\\u%04x".formatted(c) : Character.toString(c)));
        return text.toString();
    }
}
