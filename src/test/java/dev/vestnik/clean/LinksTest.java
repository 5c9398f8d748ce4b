package dev.vestnik.clean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    private static final String BASE = "https://news.example.org/city/bridge?page=2";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /n/1                              | https://news.example.org/n/1
            tunnel                            | https://news.example.org/city/tunnel
            ../../../sport/./1                | https://news.example.org/sport/1
            ?page=3                           | https://news.example.org/city/bridge?page=3
            //cdn.example.org/a.jpg           | https://cdn.example.org/a.jpg
            www.example.org/n/1               | https://www.example.org/n/1
            news.example.org/n/1              | https://news.example.org/n/1
            ` HTTP://News.Example.org/N/1#a ` | http://news.example.org/N/1
            https://мост.рф/я                 | https://xn--l1aeje.xn--p1ai/%D1%8F
            https://my_site.example.org:8443  | https://my_site.example.org:8443
            https://[::1]/a                   | https://[::1]/a
            /a b/%D1%8F/100%?q=я&r=[1]        | https://news.example.org/a%20b/%D1%8F/100%25?q=%D1%8F&r=%5B1%5D
            /n?a=1&amp;b=2&#038;copy=3        | https://news.example.org/n?a=1&b=2&copy=3
            """)
    void aLinkBecomesAbsoluteAsciiAndStaysSo(String given, String page) {
        assertThat(Links.page(given, BASE)).isEqualTo(page);
        assertThat(Links.page(page, null)).isEqualTo(page);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "#top",
                "javascript:alert(1)",
                "java\tscript:alert(1)",
                "mailto:a@example.org",
                "ftp://example.org/a",
                "http:///n/1",
                "http://",
                "https:n/1",
                "http://exa mple.org/",
                "http://a..b/",
                "https://user:secret@example.org/",
                "https://example.org:port/",
                "ссылки пока нет"
            })
    void whatIsNoWebPageIsRefused(String given) {
        assertThat(Links.page(given, BASE)).isNull();
    }

    @Test
    void aRelativeLinkWithoutASiteNamesTheSetting() {
        Change change = new Newsroom(new Setup().set("sources.desk.site", ""))
                .send(Newsroom.article("1").with("link", "/n/1"));
        assertThat(change.rejection().orElseThrow().message()).contains("vestnik.sources.desk.site");
    }
}
