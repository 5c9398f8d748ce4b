package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jsoup.select.Selector;

/** Times the reading of a page at two sizes, on an ordinary page and on pages built to make a careless reader quadratic. */
final class PageScaling {
    private static final String SENTENCE = "Паром номер # ходит раз в час, и билет на него стоит сто рублей.";
    private static final String LINK = "https://news.example.org/n/1";
    private static final int UNITS = 1500;

    /** Each is repeated, with a number in place of every #. S stands for a sentence. */
    private static final List<String> PIECES = List.of(
            "<p>S",
            "S<br>",
            "S ",
            "<div class=t><p>S</div><div class=ad>#</div>",
            "<div><a href=/#>Мост закроют на зиму, часть #</a><p>S</div>",
            "<div><p>S",
            "<b><p>S",
            "<h1>Паром вышел в рейс</h1>",
            "<article><h1>Новость #</h1><p>S</article>",
            "<table><tr><td>S</table>",
            "<p>16+ #",
            "<img src=#.jpg>",
            "<button>Читать далее</button><div hidden>S S</div>",
            "<div itemscope itemprop=hasPart><b itemprop=name>S</b></div>",
            "<script type=application/ld+json>{\"@type\":\"Article\",\"headline\":\"#\"}</script>");

    private PageScaling() {}

    /** Prints rows of {@link DecoderScaling}'s table. */
    static void run() {
        for (String piece : PIECES) {
            byte[] small = page(piece, UNITS);
            byte[] large = page(piece, 10 * UNITS);
            millis(large);
            double once = millis(small);
            double tenfold = millis(large);
            System.out.printf(
                    Locale.ROOT,
                    "| a page | `%s` repeated | %d | %.1f | %.1f | %.1f |%n",
                    piece,
                    small.length / 1000,
                    once,
                    tenfold,
                    tenfold / once);
        }
    }

    private static byte[] page(String piece, int units) {
        return IntStream.range(0, units)
                .mapToObj(n -> piece.replace("S", SENTENCE).replace("#", Integer.toString(n)))
                .collect(joining(
                        "",
                        "<h1>Паром вышел в рейс</h1><div>",
                        "</div><div class=t><p>" + SENTENCE + "<p>Это конец новости, а дальше ничего нет.</div>"))
                .getBytes(UTF_8);
    }

    private static double millis(byte[] html) {
        return Pairs.median(IntStream.range(0, 5)
                .mapToObj(round -> {
                    long start = System.nanoTime();
                    StoryPage page = new StoryPage(
                            WebPage.parse(html, null, null, LINK),
                            new StoryHints(LINK, "Паром вышел в рейс", SENTENCE, ""),
                            true);
                    page.read(null);
                    page.read(Selector.evaluatorOf("div"));
                    return Pairs.millisSince(start);
                })
                .toList());
    }
}
