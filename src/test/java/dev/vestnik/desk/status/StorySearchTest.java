package dev.vestnik.desk.status;

import static dev.vestnik.testing.Newsroom.article;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.window.Placement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorySearchTest {
    private final Newsroom newsroom = new Newsroom();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ЕЛКУ площадь        |
            площади ЕЛКУ        | 1
            ёлк                 | 2 1
            «ёлку», на          | 1
            лку                 |
            снятый              | 3
            2                   | 2
            /n/1?utm_source=a   | 1
            ?!                  |
            """)
    void aStoryIsFoundByItsTitlesWordsItsLinkOrItsId(String query, String ids) {
        newsroom.send(article("1").titled("Ёлку поставили на площади"));
        newsroom.send("wire", Event.article("2", Newsroom.START).titled("Елки подорожали"));
        newsroom.send(article("3").titled("Снятый материал"));
        newsroom.send(Event.withdrawal("3"));
        assertThat(new StorySearch(newsroom.settings.sources(), newsroom.window)
                        .byAnything(query).stream()
                                .map(story -> story.key().id())
                                .collect(joining(" ")))
                .isEqualTo(requireNonNullElse(ids, ""));
    }

    @Test
    void aListHasEachStoryOnOnePage() {
        IntStream.range(0, 101).forEach(id -> newsroom.send(article("n" + id)));
        List<Placement> stories = newsroom.window.stories("desk");
        assertThat(Stream.of(1, 2, 3).flatMap(page -> StoryList.of(stories, page, Placement::state).rows().stream()))
                .hasSize(101)
                .doesNotHaveDuplicates();
        assertThat(StoryList.of(stories, 99, Placement::state).page()).isEqualTo(3);
    }
}
