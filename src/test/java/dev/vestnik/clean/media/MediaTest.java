package dev.vestnik.clean.media;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MediaTest {
    private static final String SITE = "https://news.example.org";
    private static final String FIVE_TAGS = ",'tags':['а','б','в','г','д']";

    private final Newsroom newsroom = new Newsroom();

    private static String paths(List<String> urls) {
        return urls.isEmpty() ? null : String.join(" ", urls).replace(SITE, "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <img src="pic.jpg">                                                    | /n/pic.jpg |
            <img src="/1x1.gif" data-original="/a.png" width=1 height=1>           | /a.png     |
            <img src="/s.jpg" srcset="/l.jpg 2x, /s.jpg 1x">                       | /l.jpg     |
            <img srcset="/w_400,h_300/a.jpg 400w,/w_900,h_600/a.jpg 900w">         | /w_900,h_600/a.jpg |
            <a href="/big.JPG"><img src="/small.jpg" width=90 height=60></a>       | /big.JPG   |
            <a href="/n/2"><img src="/small.jpg" width=90 height=60></a>           |            | fixed image-small
            <img src="/wp-content/uploads/a-150x150.jpg" width=150 height=150>     | /wp-content/uploads/a.jpg |
            <img src="/banner-728x90.jpg">                                         | /banner-728x90.jpg |
            <img src="/tall.jpg" width=240 height=300>                             | /tall.jpg  |
            <img src="/flat.jpg" width=900 height=239>                             |            | fixed image-small
            <img src="/p.gif" style="width:1px;height:1px">                        |            | fixed image-small
            <img src="/a.jpg" width="100%">                                        | /a.jpg     |
            <img src="/picture/17">                                                |            | warning media-invalid
            <img src="data:image/png;base64,AAAA">                                 |            |
            <div class="wp-caption"><img src="/a.jpg"><p class="wp-caption-text">Вид</p></div> | /a.jpg | fixed text-media
            <audio><source src="/a.ogg"><source src="/a.mp3">Нет звука</audio>     | /a.ogg     |
            <iframe src="https://maps.example.org/embed/1"></iframe>               |            | fixed text-media
            """)
    void aBodysMediaBecomeEnclosuresAndLeaveTheText(String html, String enclosures, String finding) {
        Change change = newsroom.send(article("1").with("body", "<p>Текст.</p>" + html));
        Rss item = newsroom.feed().one("item");
        assertThat(paths(item.urls("enclosure"))).isEqualTo(enclosures);
        assertThat(item.text("yandex:full-text")).isEqualTo("Текст.");
        assertThat(item.all("media:group")).isEmpty();
        assertThat(Newsroom.findings(change))
                .isEqualTo(Stream.ofNullable(finding).toList());
    }

    @Test
    void aSmallCopyOfTheCoverInTheBodyAddsNothing() {
        Rss item = newsroom.item(article("1").with("""
                'body':'Текст<img src=/m.jpg>', 'attachments':[{'url':'/a.mp3'}],
                'images':[{'url':'/m.jpg','width':'640','height':'480','variants':[{'url':'/xl.jpg','width':1920,'height':1440}]}]"""));
        assertThat(paths(item.urls("enclosure"))).isEqualTo("/xl.jpg /a.mp3");
    }

    @Test
    void playersAndVideoElementsBecomeGroups() {
        Rss item = newsroom.item(
                article("1")
                        .with(
                                "body",
                                "Текст<iframe src='//video.example.org/7'></iframe><video poster=/t.jpg><source src=/v.webm>Нет видео</video>"));
        assertThat(item.all("media:group").get(0).urls("media:player")).containsExactly("https://video.example.org/7");
        assertThat(paths(item.all("media:group").get(1).urls("media:content"))).isEqualTo("/v.webm");
        assertThat(paths(item.all("media:group").get(1).urls("media:thumbnail")))
                .isEqualTo("/t.jpg");
        assertThat(item.text("yandex:full-text")).isEqualTo("Текст");
    }

    @Test
    void aGroupHasOneDefaultAndOnlyLargeThumbnailsInTheirOrder() {
        Rss group = newsroom.item(article("1").with("""
                'videos':[{'thumbnails':[{'url':'/alone.jpg'}]},
                          {'contents':[{'url':'/a.mp4','isDefault':true},{'url':'/b.mp4','isDefault':true}],
                           'thumbnails':[{'url':'/2.jpg'},{'url':'/s.jpg','width':120,'height':90},{'url':'/1.jpg','width':900,'height':600}]}]""")).one("media:group");
        assertThat(group.all("media:content"))
                .extracting(content -> content.attribute("isDefault"))
                .containsExactly("true", null);
        assertThat(paths(group.urls("media:thumbnail"))).isEqualTo("/2.jpg /1.jpg");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'genre':'photogallery','images':[{'url':'/a.jpg'}]",
                "'videos':[{'player':'/p'}]",
                "'attachments':[{'url':'/v.mp4'}]"
            })
    void aReportNeedsNoTextButFiveDifferentTags(String members) {
        Event report = article("1").without("body");
        assertThat(newsroom.item(report.with(members + FIVE_TAGS)).text("yandex:full-text"))
                .isNull();
        assertThat(Newsroom.findings(newsroom.send(report.with(members + ",'tags':['а','б','в','г','Г']"))))
                .containsExactly("rejected tags-few");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'genre':'photogallery'", "'images':[{'url':'/a.jpg'}]"})
    void picturesOrTheGenreAloneMakeNoReport(String members) {
        assertThat(Newsroom.findings(newsroom.send(article("1").without("body").with(members + FIVE_TAGS))))
                .containsExactly("rejected text-missing");
    }
}
