package dev.vestnik.clean.media;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
    private final Setup setup = new Setup();

    private String pictures(String html) {
        Rss item = new Newsroom(setup).item(article("1").with("body", "<p>Паром вышел в рейс.</p>" + html));
        return String.join(" ", item.urls("enclosure")).replace("https://news.example.org", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<img src=/img/icons/phone.png>",
                "<img src=/upload/flag-ru.gif>",
                "<img class=emoji src=/u/1f6a2.png>",
                "<img src=https://secure.gravatar.com/avatar/1.jpg>",
                "<img src=/u/2026/placeholder.jpg>",
                "<img src=/templates/main/line.png>",
                "<img src=/u/2026/a.jpg style='width: 48px; height: 48px'>",
            })
    void aDecorationIsNoPicture(String html) {
        assertThat(pictures(html + "<img src=/u/parom.jpg>")).isEqualTo("/u/parom.jpg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <img src=/u/flag.jpg>                                              | /u/flag.jpg
            <img src=/u/logo.png width=1200 height=800>                        | /u/logo.png
            <img src=/static/map.png?w=900>                                    | /static/map.png?w=900
            <img src=/u/a-768x512.jpg><img src=/u/a.jpg>                       | /u/a.jpg
            <img src=/u/a.jpg?w=600><img src=/u/a.jpg>                         | /u/a.jpg
            <img src=/sites/default/files/styles/wide/public/a.jpg><img src=/sites/default/files/a.jpg> | /sites/default/files/a.jpg
            <img src=/u/a.jpg?id=1><img src=/u/a.jpg?id=2>                     | /u/a.jpg?id=1 /u/a.jpg?id=2
            <div class=incut><a href=/u/a.jpg><img src=/u/s.jpg>Увеличить</a></div> | /u/a.jpg
            [et_pb_image src="https://news.example.org/u/a.jpg"][/et_pb_image] | /u/a.jpg
            """)
    void eachPictureOfTheStoryIsThereOnceAtItsLargest(String html, String expected) {
        assertThat(pictures(html)).isEqualTo(expected);
    }

    @Test
    void aSourceCanNameItsOwnDecorations() {
        setup.set("sources.desk.remove-images", "*/stamps/*");
        assertThat(pictures("<img src=/stamps/a.jpg width=900 height=600><img src=/u/b.jpg>"))
                .isEqualTo("/u/b.jpg");
    }
}
