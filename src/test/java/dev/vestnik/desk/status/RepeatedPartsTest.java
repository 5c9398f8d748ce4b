package dev.vestnik.desk.status;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.api.Test;

class RepeatedPartsTest {
    private static final String LINE = "Спонсор, д'Артаньян и Ко: скидка ${5} * 2, \\ #1";

    private static RepeatedParts found(Setup setup) {
        Newsroom newsroom = new Newsroom(setup);
        for (int id = 0; id < 4; id++) {
            newsroom.send(article("n" + id)
                    .with(
                            "body",
                            "<p>Текст " + id + ".</p>" + "<p>Дважды в одной.</p>".repeat(id == 0 ? 3 : 0) + "<p>" + LINE
                                    + "</p><p>* * *</p><p>Организация признана иностранным агентом.</p><img src=/u/stamp,1.jpg><img src=/u/"
                                    + id + ".jpg>"));
        }
        return RepeatedParts.of("desk", newsroom.window.stories("desk"));
    }

    @Test
    void whatStoriesShareIsSuggestedButNoLegalNotice() {
        RepeatedParts found = found(new Setup());
        assertThat(found.lines())
                .extracting(RepeatedParts.Repeat::text, RepeatedParts.Repeat::count)
                .containsExactly(tuple(LINE, 4));
        assertThat(found.images())
                .extracting(RepeatedParts.Repeat::text)
                .containsExactly("https://news.example.org/u/stamp,1.jpg");
    }

    @Test
    void theSuggestedSettingsRemoveIt() {
        RepeatedParts found = found(new Setup());
        String pasted =
                found.lines().get(0).setting() + "\n" + found.images().get(0).setting();
        RepeatedParts left = found(new Setup().append("vestnik.sources.desk:\n" + pasted.indent(2)));
        assertThat(left.lines()).isEmpty();
        assertThat(left.images()).isEmpty();
    }
}
