package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.vestnik.app.config.Settings;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Times decoding and cleaning at two sizes, on ordinary input and on input built to make a careless parser quadratic.
 */
public final class DecoderScaling {
    private record Shape(String source, String name, int units, IntFunction<String> payload) {}

    private static final String PARAGRAPH =
            "<p>Паром ходит <b>раз в час</b>, билет стоит 120 рублей, сообщили в <a href='/port'>порту</a>.</p>";
    private static final String DATE = "2026-09-08T11:00:00Z";
    private static final int ROUNDS = 7;

    private DecoderScaling() {}

    public static void main(String[] arguments) {
        Settings settings = Manual.withMapping("ghost")
                .source("ghost-api", "ghost")
                .source("native", "native")
                .source("wordpress", "wordpress")
                .source("ninjs", "ninjs")
                .source("rss", "rss")
                .source("strapi", "strapi")
                .set("sources.strapi.link-template", "/n/{id}")
                .set("sources.ninjs.link-template", "/n/{id}")
                .set("sources.native.publisher-names", "Заречный вестник")
                .settings();
        System.out.println("| Format | Input | KB at 1× | ms at 1× | ms at 10× | Ratio |\n|---|---|--:|--:|--:|--:|");
        for (Shape shape : shapes()) {
            Pipeline pipeline = Pipeline.timeless(settings.sources().get(shape.source()), Clock.systemUTC());
            byte[] small = shape.payload().apply(shape.units()).getBytes(UTF_8);
            byte[] large = shape.payload().apply(shape.units() * 10).getBytes(UTF_8);
            millis(pipeline, large);
            double once = millis(pipeline, small);
            double tenfold = millis(pipeline, large);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %.1f | %.1f | %.1f |%n",
                    shape.source().equals("ghost") ? "json" : shape.source(),
                    shape.name(),
                    small.length / 1000,
                    once,
                    tenfold,
                    tenfold / once);
        }
        PageScaling.run();
    }

    private static List<Shape> shapes() {
        List<Shape> shapes = new ArrayList<>();
        Map<String, BiFunction<Integer, String, String>> formats = new TreeMap<>(Map.of(
                "native",
                        (id, body) ->
                                Newsroom.article("n" + id).with("body", body).toString(),
                "wordpress",
                        (id, body) -> Event.of("'title':'Паром','link':'/n','date_gmt':'" + DATE + "'")
                                .with("id", id)
                                .with("content", Map.of("rendered", body))
                                .toString(),
                "ninjs",
                        (id, body) -> Event.of("'headline':'Паром','firstcreated':'" + DATE + "'")
                                .with("uri", id)
                                .with("body_html", body)
                                .toString(),
                "ghost",
                        (id, body) -> Event.of("")
                                .with(
                                        "post",
                                        Map.of(
                                                "current",
                                                Map.of(
                                                        "id",
                                                        id,
                                                        "title",
                                                        "Паром",
                                                        "url",
                                                        "/n",
                                                        "published_at",
                                                        DATE,
                                                        "status",
                                                        "published",
                                                        "visibility",
                                                        "public",
                                                        "html",
                                                        body)))
                                .toString(),
                "rss",
                        (id, body) -> "<item><title>Паром</title><link>/" + id + "</link><pubDate>" + DATE
                                + "</pubDate><yandex:full-text><![CDATA[" + body + "]]></yandex:full-text></item>"));
        formats.put("ghost-api", formats.get("ghost"));
        formats.put(
                "strapi",
                (id, body) -> Event.of("'event':'entry.publish','model':'article'")
                        .with("entry", Map.of("id", id, "title", "Паром", "publishedAt", DATE, "content", body))
                        .toString());
        formats.forEach((format, event) -> {
            UnaryOperator<String> record = events -> format.equals("rss") ? "<rss>" + events + "</rss>" : events;
            shapes.add(new Shape(
                    format,
                    "many stories",
                    200,
                    n -> record.apply(IntStream.range(0, n)
                            .mapToObj(id -> event.apply(id, PARAGRAPH.repeat(25)))
                            .collect(joining("\n")))));
            shapes.add(
                    new Shape(format, "one long story", 500, n -> record.apply(event.apply(1, PARAGRAPH.repeat(n)))));
        });
        for (String piece : List.of(
                "a",
                "1 ",
                "a@",
                "&amp;",
                "&amp;amp",
                "&lt;a b=",
                "&lt;!--",
                "&lt;b&gt;x",
                "[a ",
                "[embed ",
                "http://",
                "тел. 1 ",
                "Фото: ",
                "Заречный вестник",
                ";base64, ",
                "{loadposition ",
                "Поделиться ",
                "слово,\n")) {
            shapes.add(new Shape(
                    "native",
                    "`" + piece.strip() + "` repeated",
                    40_000 / piece.length() / (piece.startsWith("&lt;") ? 2 : 1),
                    n -> formats.get("native").apply(1, piece.repeat(n))));
        }
        for (String piece : List.of(
                "<a href=x>я</a>",
                "<p>Читайте также:<a href=x>я</a>",
                "<figure><img src=a.jpg><figcaption>я</figure>",
                "<b><p>я",
                "<li>я<br>",
                "<p>2026-09-08",
                "<i>&lt;b&gt;я</i>",
                "<div class=related><a href=/2>Мост закроют на всю зиму</a></div><p>Паром идёт.",
                "<p><a href=/2>Мост закроют на всю зиму</a>",
                "<div class=photo><img src=a.jpg><i class=caption>я</i></div><p>Паром идёт.",
                "<a class=comments>1</a>Паром идёт. ",
                "<table class=rating><tr><td class=date>1</table>Паром идёт.",
                "<b class=share>я</b>")) {
            shapes.add(new Shape(
                    "native",
                    "`" + piece + "` repeated",
                    900,
                    n -> formats.get("native").apply(1, piece.repeat(n))));
        }
        for (String piece : List.of("[a](", "*a ", "> я\n\n", "`a``")) {
            shapes.add(new Shape(
                    "native",
                    "Markdown, " + piece.strip() + " repeated",
                    900,
                    n -> Newsroom.article("1")
                            .with("bodyFormat", "markdown")
                            .with("body", piece.repeat(n))
                            .toString()));
        }
        shapes.add(new Shape("native", "broken lines", 900, n -> "{\"a\":[\n".repeat(n)));
        for (String piece : List.of("<!--", "<![CDATA[", "<item ", "<rss ")) {
            shapes.add(new Shape("rss", "`" + piece + "` repeated", 50_000, n -> "<rss>" + piece.repeat(n)));
        }
        shapes.add(new Shape(
                "rss",
                "many media",
                50,
                n -> "<rss><item><link>/1</link>" + "<media:content url='a.mp4'/>".repeat(n) + "</item></rss>"));
        return shapes;
    }

    private static double millis(Pipeline pipeline, byte[] payload) {
        return IntStream.range(0, ROUNDS)
                .mapToDouble(round -> {
                    long start = System.nanoTime();
                    pipeline.process(new SourceRecord(null, payload, Newsroom.START, 0, 0), outcome -> {});
                    return (System.nanoTime() - start) / 1e6;
                })
                .sorted()
                .toArray()[ROUNDS / 2];
    }
}
