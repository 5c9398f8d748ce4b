package dev.vestnik.app.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.vestnik.support.Resources;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Makes the pages that the demo's stories link to, from the same files as their events. */
final class DemoPages {
    private DemoPages() {}

    /** Each page's HTML by its path. */
    static Map<String, String> byPath() throws IOException {
        Map<String, String> pages = new HashMap<>();
        for (JsonNode story : events("desk.jsonl", "upcoming.jsonl")) {
            String lead = "<p>" + story.path("description").asText() + "</p>";
            add(
                    pages,
                    story.path("link").asText(),
                    story.path("title").asText(),
                    lead + story.path("body").asText());
        }
        for (JsonNode post : events("blog.json")) {
            add(
                    pages,
                    post.path("link").asText(),
                    post.at("/title/rendered").asText(),
                    post.at("/content/rendered").asText());
        }
        for (Element item : Jsoup.parse(Resources.text("demo/archive.xml"), Parser.xmlParser())
                .select("item")) {
            add(
                    pages,
                    item.select("link").text(),
                    item.select("title").text(),
                    item.select("yandex|full-text").text());
        }
        return pages;
    }

    private static List<JsonNode> events(String... files) throws IOException {
        StringBuilder json = new StringBuilder();
        for (String file : files) {
            json.append(Resources.text("demo/" + file));
        }
        return new JsonMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(json.toString())
                .readAll();
    }

    /** A withdrawal has no link, and a draft has none of its own. Of two stories with one link, the first has the page. */
    private static void add(Map<String, String> pages, String link, String title, String html) {
        String path = URI.create(link).getPath();
        if (path.length() > 1) {
            pages.putIfAbsent(
                    path, "<!doctype html><html lang=ru><title>" + title + "</title><h1>" + title + "</h1>" + html);
        }
    }
}
