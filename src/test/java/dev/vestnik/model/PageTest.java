package dev.vestnik.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /n/ferry_(1)        | /n/ferry_%281%29
            /n/1,2              | /n/1%2c2
            /~desk/1            | /%7Edesk/%31
            /n/a+b@c:d          | /n/a%2Bb%40c%3Ad
            /%d0%bc             | /%D0%BC
            /n?ids=1,2          | /n?ids=1%2C2
            /n?q=a+b            | /n?q=a%20b
            /n                  | /n?utm_source_platform=x&UTM_Term2
            /n?p=1              | /n?yclid=7&p=1&gclid=8&fbclid=9&_openstat=a;b
            /n                  | /n?
            /n?a=1&b=2          | /n?b=2&&a=1&
            /n                  | :443/n#top
            /                   | .:80
            /?p=1               | ?p=1
            """)
    void twoSpellingsAreOnePageAndAWithdrawalHidesBoth(String one, String other) {
        assertThat(Page.identity("https://news.example.org" + one))
                .isEqualTo(Page.identity("http://news.example.org" + other));
        Newsroom newsroom = new Newsroom();
        newsroom.send("wire", Newsroom.article("9").with("link", "http://news.example.org" + other));
        assertThat(newsroom.feed().items()).hasSize(1);
        newsroom.send(Event.withdrawal("1").with("link", "https://news.example.org" + one));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a/b         | /a%2Fb
            /a?b         | /a%3Fb
            /a;b         | /a%3Bb
            /n?a=1&b=2   | /n?a=1%26b=2
            /n?a=b       | /n?a%3Db
            /n?q=a+b     | /n?q=a%2Bb
            /a+b         | /a%20b
            /%28         | /%2528
            /n?a=1&a=2   | /n?a=2&a=1
            /n           | /n?from=2
            /n           | /n?autm_source=1
            /n?q=        | /n?q=utm_source=1
            /n           | /N
            /n           | :8080/n
            """)
    void differentPagesStayApart(String one, String other) {
        assertThat(Page.identity("https://news.example.org" + one))
                .isNotEqualTo(Page.identity("https://news.example.org" + other));
    }
}
