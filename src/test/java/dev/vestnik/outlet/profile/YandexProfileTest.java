package dev.vestnik.outlet.profile;

import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YandexProfileTest {
    @Test
    void everyElementIsWritten() {
        Newsroom newsroom = new Newsroom();
        newsroom.send(article("1").with("""
                'mobileLink':'https://m.example.org/1', 'description':'Лид.', 'author':'Отдел новостей', 'category':'Город',
                'genre':'Article', 'tags':['мост','река'], 'body':'<p>Раз.</p><p>Два.</p>',
                'images':[{'url':'/i.jpg'}], 'attachments':[{'url':'/a.mp3','length':81234}],
                'videos':[{'contents':[{'url':'/v.mp4','isDefault':true}],'player':'/p','thumbnails':[{'url':'/t.jpg','width':640,'height':360}]}],
                'related':[{'url':'https://city.example.org/','title':'Сайт города'}]"""));
        assertThat(new String(newsroom.bytes("main"), UTF_8)).isEqualTo("""
                <?xml version="1.0" encoding="utf-8"?>
                <rss xmlns:yandex="http://news.yandex.ru" xmlns:media="http://search.yahoo.com/mrss/" version="2.0">
                <channel>
                <title>Заречный вестник</title>
                <link>https://news.example.org/</link>
                <description>Городская газета.</description>
                <yandex:logo>https://news.example.org/logo.png</yandex:logo>
                <yandex:logo type="square">https://news.example.org/logo-180.png</yandex:logo>
                <item>
                <title>Новость 1</title>
                <link>https://news.example.org/n/1</link>
                <pdalink>https://m.example.org/1</pdalink>
                <description>Лид.</description>
                <enclosure url="https://news.example.org/i.jpg" type="image/jpeg"/>
                <enclosure url="https://news.example.org/a.mp3" length="81234" type="audio/mpeg"/>
                <category>Город</category>
                <pubDate>Tue, 08 Sep 2026 14:00:00 +0300</pubDate>
                <author>Отдел новостей</author>
                <media:group>
                <media:content url="https://news.example.org/v.mp4" type="video/mp4" isDefault="true"/>
                <media:player url="https://news.example.org/p"/>
                <media:thumbnail url="https://news.example.org/t.jpg" width="640" height="360"/>
                </media:group>
                <yandex:genre>article</yandex:genre>
                <yandex:tags>мост</yandex:tags>
                <yandex:tags>река</yandex:tags>
                <yandex:full-text>Раз.
                Два.</yandex:full-text>
                <yandex:related>
                <link url="https://city.example.org/">Сайт города</link>
                </yandex:related>
                </item>
                </channel>
                </rss>
                """);
    }

    @Test
    void noElementIsWrittenEmpty() {
        Rss item = new Newsroom()
                .item(
                        article("1")
                                .with(
                                        "'author':' ','description':'<p></p>','category':'','tags':[''],'mobileLink':'','genre':''"));
        assertThat(item.element().getChildren())
                .extracting(child -> child.getQualifiedName())
                .containsExactly("title", "link", "pubDate", "yandex:full-text");
    }

    @Test
    void datesAreInTheFeedsZone() {
        Newsroom newsroom = new Newsroom(new Setup().set("feeds.main.time-zone", "UTC"));
        assertThat(newsroom.item(article("1")).text("pubDate")).isEqualTo("Tue, 08 Sep 2026 11:00:00 +0000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            utf-8        | &amp;&lt;&gt;&apos;&quot; «Ёж» “да” ‘нет’ — №5 – 7 ₽… 🎉
            windows-1251 | &amp;&lt;&gt;&apos;&quot; «Ёж» “да” ‘нет’ — №5 – 7 &#8381;… &#127881;
            koi8-r       | &amp;&lt;&gt;&apos;&quot; &quot;Ёж&quot; &quot;да&quot; &apos;нет&apos; - N5 - 7 &#8381;... &#127881;
            """)
    void eachEncodingEscapesWhatItMust(String encoding, String written) {
        Newsroom newsroom = new Newsroom(new Setup().set("feeds.main.encoding", encoding));
        newsroom.send(article("1")
                .titled("&<>'\" «Ёж» “да” ‘нет’ — №5 – 7 ₽… 🎉")
                .with("images", List.of(Map.of("url", "/o'key.jpg?a=1&b=2"))));
        assertThat(new String(newsroom.bytes("main"), Charset.forName(encoding)))
                .startsWith("<?xml version=\"1.0\" encoding=\"" + encoding + "\"?>")
                .contains("<title>" + written + "</title>", "/o&apos;key.jpg?a=1&amp;b=2\"");
    }
}
