package dev.vestnik.connector.poll.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NextPageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /news/most/         | /news/most/2/                | true
            /news/most          | /news/most?PAGEN_1=2         | true
            /news/most.html     | /news/most-p2.html           | true
            /news/17-most.html  | /news/page,2,17-most.html    | true
            /?p=17              | /?p=17&page=2                | true
            /pogoda/            | /pogoda-2/                   | false
            /news/1             | /news/2                      | false
            /news/most/         | /news/most-2-goda-na-remonte-i-ne-gotov/ | false
            /news/most/         | /news/parom/                 | false
            """)
    void onlyTheSameAddressWithAPageNumberGoesOnWithAStory(String first, String next, boolean goesOn) {
        assertThat(NextPage.isOf("https://news.example.org" + first, "https://news.example.org" + next, 2))
                .isEqualTo(goesOn);
    }
}
