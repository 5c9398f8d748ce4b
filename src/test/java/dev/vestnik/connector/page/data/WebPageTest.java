package dev.vestnik.connector.page.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebPageTest {
    private static final String SITE = "https://news.example.org";

    private static WebPage page(String path, String html) {
        return WebPage.parse(html.getBytes(UTF_8), null, null, SITE + path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', nullValues = "-", textBlock = """
            <link rel=canonical href=/a>                                          | canonical | /a
            <link rel='Canonical alternate' href=/a>                              | canonical | /a
            <noscript><div><img src=/c></div></noscript><link rel=canonical href=/a> | canonical | /a
            <p><a rel=canonical href=/a>                                          | canonical | -
            <p><link rel=canonical href=/a>                                       | canonical | -
            <link rel='next prefetch' href=?page=2>                               | next      | /n/1?page=2
            <p><a rel=next href=?page=2>                                          | next      | /n/1?page=2
            <p><a rel='nofollow\tNEXT' href=?page=2>                              | next      | /n/1?page=2
            <link rel=next-story href=/n/2>                                       | next      | -
            """)
    void aLinkIsFoundByAnyWordOfItsRelAndACanonicalOneOnlyInTheHead(String html, String rel, String path) {
        assertThat(page("/n/1", html).link(rel)).isEqualTo(path == null ? null : SITE + path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /n/1           | https://news.example.org/n/1 | false
            /n/1           | /n/1                         | false
            /n/1           | 1                            | false
            /n/1           | /n/1#top                     | false
            /n/1           | #top                         | false
            /n/1           | ?vestnik=k3x                 | false
            /n/1?vestnik=a | /n/1                         | false
            /?p=7          | /?p=7&amp;vestnik=k3x#top    | false
            /?p=7          | /?vestnik=k3x&amp;p=7        | false
            /%D1%84        | /ф                           | false
            /?p=7          | /?p=8                        | true
            /?p=7          | /                            | true
            /n/1           | 2                            | true
            /n/1           | //other.example.org/n/1      | true
            /n/1           | http://news.example.org/n/1  | true
            """)
    void aRefreshCountsOnlyIfItLeadsToAnotherPage(String path, String target, boolean leadsAway) {
        assertThat(page(path, "<meta http-equiv=refresh content='5; url=" + target + "'>")
                        .refreshTarget())
                .isEqualTo(leadsAway ? target : null);
    }
}
