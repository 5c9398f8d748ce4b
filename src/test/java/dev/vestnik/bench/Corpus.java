package dev.vestnik.bench;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.testing.Event;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.jsoup.nodes.Entities;

/** Russian text to make stories of: from a real corpus, or generated with a like spread of words. */
final class Corpus {
    /** With its title, link and tags, a story of this many characters is about 4 KB of XML. */
    private static final int STORY_LENGTH = 1950;

    private final List<String> titles;
    private final List<String> sentences;

    private Corpus(List<String> titles, List<String> sentences) {
        this.titles = titles;
        this.sentences = sentences;
    }

    /** JSON Lines with {@code title} and {@code content}, plain or as the first entry of a zip file. */
    static Corpus read(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                ZipInputStream zip = new ZipInputStream(raw)) {
            InputStream lines = file.toString().endsWith(".zip") && zip.getNextEntry() != null ? zip : raw;
            List<JsonNode> articles = Event.JSON
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(lines)
                    .readAll();
            return new Corpus(
                    articles.stream()
                            .map(article -> article.get("title").asText())
                            .toList(),
                    articles.stream()
                            .map(article -> article.get("content").asText())
                            .distinct()
                            .flatMap(text -> Stream.of(text.split("(?<=[.!?])\\s+")))
                            .filter(text -> text.length() < 600)
                            .toList());
        }
    }

    static Corpus generated() {
        Random random = new Random(1);
        List<String> syllables =
                List.of("ра но ко ли те ст про во ми на де по ре за тор ве ни ка го су бы ле об при ска ло да че ти му"
                        .split(" "));
        List<String> endings = List.of("а ы ов ой ого ом ие ия ет ли ть ами ых е и ся".split(" "));
        List<String> words = Stream.generate(() -> random.ints(1 + random.nextInt(3), 0, syllables.size())
                                .mapToObj(syllables::get)
                                .collect(joining())
                        + endings.get(random.nextInt(endings.size())))
                .limit(40_000)
                .toList();
        // Ranks that are uniform in their logarithm follow Zipf's law.
        IntFunction<String> phrase = length -> "Все "
                + random.doubles(length)
                        .mapToObj(rank -> words.get((int) Math.pow(words.size(), rank) - 1)
                                + (random.nextInt(9) == 0 ? ", и" : ""))
                        .collect(joining(" "));
        return new Corpus(
                Stream.generate(() -> phrase.apply(6)).limit(1000).toList(),
                Stream.generate(() -> phrase.apply(6 + random.nextInt(16)) + ".")
                        .limit(60_000)
                        .toList());
    }

    String sentence(int number) {
        return sentences.get(number % sentences.size());
    }

    /** Stories take their text in turn, so no text repeats before the corpus has run out. */
    Event story(int number, Instant publishedAt) {
        StringBuilder body = new StringBuilder("<p><a href=\"/n/s" + number / 2 + "\">Ранее</a>: ");
        for (int next = number * 19, length = 0; length < STORY_LENGTH; next++) {
            body.append(Entities.escape(sentence(next))).append(next % 3 == 2 ? "</p>\n<p>" : " ");
            length += sentence(next).length();
        }
        return Event.article("s" + number, publishedAt)
                .titled(titles.get(number % titles.size()))
                .with("body", body + "</p>")
                .updated(publishedAt)
                .with("'category':'Общество','author':'Отдел новостей','genre':'message','images':[{'url':'/i/" + number
                        + ".jpg','width':1200,'height':800}]");
    }
}
