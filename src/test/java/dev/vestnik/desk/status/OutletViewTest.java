package dev.vestnik.desk.status;

import static dev.vestnik.testing.Newsroom.article;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutletViewTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yandex      | Раз <б>.;Два;Три | 1
            dzen        | Раз <б>.;Вид;Два;Три | 1
            google-news |                  | 0
            """)
    void aStoryIsShownAsItsOutletGetsIt(String profile, String paragraphs, int pictures) {
        Newsroom newsroom = new Newsroom(new Setup().set("feeds.main.profile", profile));
        newsroom.send(
                article("1")
                        .titled("Паром & мост")
                        .with(
                                "body",
                                "<p>Раз &lt;б&gt;.</p><figure><img src=/a.jpg><figcaption>Вид</figcaption></figure><ul><li>Два<li>Три</ul>"));
        OutletView view = OutletView.of(newsroom.renderer("main")
                .xml(newsroom.rendered().exported().get(0).listing()));
        assertThat(view.title()).isEqualTo("Паром & мост");
        assertThat(String.join(";", view.paragraphs())).isEqualTo(requireNonNullElse(paragraphs, ""));
        assertThat(view.pictures()).hasSize(pictures);
    }
}
