package dev.vestnik.outlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.check.FeedCheck;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.outlet.xml.Encoding;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class AnyTextTest {
    private static final List<String> FIELDS = List.of(
            "id", "title", "link", "mobileLink", "description", "body", "author", "category", "genre", "broadcastFeed");

    @Provide
    Arbitrary<List<String>> texts() {
        Arbitrary<String> awkward = Arbitraries.of(
                "<",
                ">",
                "&",
                "'",
                "\"",
                "]]>",
                "<![CDATA[",
                "<!--",
                "&#0;",
                "&#xD800;",
                "&#xFFFE;",
                "&amp;#8;",
                "&lt;p&gt;",
                "<p>",
                "</p>",
                "<b>",
                "<a href='/\u0001'>",
                "<img src=/",
                ".jpg>",
                "\u0000",
                "\u000B",
                "\uD83D",
                "\uDE00",
                "\uFFFF",
                "\r",
                "\n",
                " ",
                "…",
                "«",
                "№",
                "₽",
                "🎉",
                "Мост",
                "(фото)",
                ".",
                "[embed]",
                "https://пример.рф/",
                "%",
                "#");
        Arbitrary<String> any =
                Arbitraries.integers().between(0, 0x2FFFF).map(c -> Character.toString(c == 0xFDD0 ? 0 : c));
        return Arbitraries.frequencyOf(Tuple.of(4, awkward), Tuple.of(1, any))
                .list()
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces))
                .list()
                .ofSize(FIELDS.size() + 3);
    }

    @Property(tries = 300, seed = "8")
    void anyTextInAnyFieldGivesAWellFormedFeedInEachEncoding(
            @ForAll("texts") List<String> texts, @ForAll boolean isPlain) {
        Setup setup = new Setup();
        Stream.of(Encoding.values())
                .forEach(encoding -> setup.feed(encoding.label(), "desk")
                        .set("feeds." + encoding.label() + ".encoding", encoding.label()));
        Newsroom newsroom = new Newsroom(setup.feed("dzen", "desk").set("feeds.dzen.profile", "dzen"));
        // Some sound text before the noise keeps the story from being rejected, so that the noise is rendered.
        Map<String, String> sound = Map.of("id", "1", "title", "Паром и ", "link", "/n/", "body", "Текст ");
        Event event = Newsroom.article("1").with("bodyFormat", isPlain ? "text" : "html");
        for (int i = 0; i < FIELDS.size(); i++) {
            event = event.with(FIELDS.get(i), sound.getOrDefault(FIELDS.get(i), "") + texts.get(i));
        }
        String noise = texts.get(FIELDS.size());
        Map<String, String> file = Map.of("url", "/" + noise, "type", "image/png" + texts.get(FIELDS.size() + 1));
        event = event.with("tags", texts)
                .with("images", List.of(file))
                .with("related", List.of(Map.of("url", "/" + noise, "title", noise)))
                .with(
                        "videos",
                        List.of(Map.of("player", "/" + noise, "contents", List.of(file), "thumbnails", List.of(file))));
        Change change = newsroom.send(event);
        assertThat(change.rejection()).isEmpty();
        newsroom.send(Event.entry(event.key(), noise + "1", Newsroom.START)
                .with("body", "Запись " + texts.get(FIELDS.size() + 2))
                .with("link", "/" + noise));

        FeedCheck dzen = new FeedCheck(
                newsroom.renderer("dzen").feed().profile().requirements(),
                HouseStyle.plain("", null, ZoneOffset.UTC),
                newsroom.clock);
        assertThat(dzen.check("dzen", newsroom.bytes("dzen"), false).remarks()).isEmpty();
        for (Encoding encoding : Encoding.values()) {
            FeedRenderer renderer = newsroom.renderer(encoding.label());
            byte[] subFeed = renderer.broadcast(
                            SubFeedAddress.file(change.subject().article()))
                    .join()
                    .orElseThrow()
                    .plain()
                    .copy();
            for (byte[] xml : List.of(newsroom.bytes(encoding.label()), subFeed)) {
                assertThat(Rss.channel(xml).items()).hasSize(1);
                assertThat(new String(xml, encoding.charset()).replaceAll("<[^<>']*>", ""))
                        .doesNotContain("<", ">", "'", "\"");
            }
            if (encoding != Encoding.KOI8_R) {
                assertThat(newsroom.feed(encoding.label()).ofItems("yandex:full-text"))
                        .containsExactly(((Article) change.content()).text());
            }
        }
    }
}
