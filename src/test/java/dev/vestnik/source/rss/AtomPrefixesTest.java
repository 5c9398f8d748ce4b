package dev.vestnik.source.rss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtomPrefixesTest {
    private static final String ENTRY = "<entry><id>e1</id><title>Паром</title><link href='/n/1'/>"
            + "<published>2026-09-08T11:00:00Z</published><content>Рейс ушёл.</content>%s</entry>";

    private final Newsroom newsroom = new Newsroom(new Setup().source("desk", "rss"));

    private List<Change> send(String document) {
        return newsroom.send(
                "desk",
                document.replace("TOMBSTONES", "'http://purl.org/atompub/tombstones/1.0'")
                        .replace("ATOM", "'http://www.w3.org/2005/Atom'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <feed xmlns:t=TOMBSTONES><t:deleted-entry ref='e1'/></feed>                                      | WITHDRAWN
            <feed><ns-1:deleted-entry xmlns:ns-1=TOMBSTONES ref='e1'><ns-1:by/></ns-1:deleted-entry></feed>  | WITHDRAWN
            <feed xmlns=ATOM><deleted-entry xmlns=TOMBSTONES ref='e1'/></feed>                               | WITHDRAWN
            <feed><X:Deleted-Entry ref='e1'/></feed>                                                         | WITHDRAWN
            <rss><channel xmlns:t=TOMBSTONES><t:deleted-entry ref='e1'/></channel></rss>                     | WITHDRAWN
            <t:deleted-entry xmlns:t=TOMBSTONES ref='e1'/>                                                   | WITHDRAWN
            <feed xmlns:t='urn:example:log'><t:deleted-entry ref='e1'/></feed>                               | EXPORTED
            """)
    void aTombstoneWorksUnderAnyPrefix(String document, StoryState state) {
        send("<feed>" + ENTRY.formatted("") + "</feed>");
        assertThat(send(document)).allMatch(change -> change.findings().isEmpty());
        assertThat(newsroom.state("desk", "e1")).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <p:control xmlns:p='http://www.w3.org/2007/app'><p:draft>yes</p:draft></p:control>  | WITHDRAWN
            <p:control xmlns:p='http://purl.org/atom/app#'><p:draft>yes</p:draft></p:control>   | WITHDRAWN
            <control xmlns='http://purl.org/atom/app#'><draft>yes</draft></control>             | WITHDRAWN
            <p:control><p:draft>yes</p:draft></p:control>                                       | WITHDRAWN
            <w:status xmlns:w='http://wordpress.org/export/1.2/'>private</w:status>             | WITHDRAWN
            <w:post_password xmlns:w='http://wordpress.org/export/1.1/'>x</w:post_password>     | WITHDRAWN
            <p:control><p:draft>no</p:draft></p:control>                                        | EXPORTED
            <x:entry xmlns:x='urn:example:list'><x:item>1</x:item></x:entry>                    | EXPORTED
            """)
    void aDraftIsKnownUnderAnyPrefix(String element, StoryState state) {
        assertThat(send("<feed>" + ENTRY.formatted(element) + "</feed>")).hasSize(1);
        assertThat(newsroom.state("desk", "e1")).isEqualTo(state);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a:feed xmlns:a=ATOM>%s</a:feed>",
                "<a:feed>%s</a:feed>",
                "<feed xmlns:a=ATOM>%s</feed>",
                "<feed>%s</feed>",
                "%s"
            })
    void anEntryIsReadUnderAnyPrefix(String document) {
        String entry = ENTRY.formatted("").replaceAll("<(/?)", "<$1a:");
        send(document.formatted(
                document.contains("a:feed") || document.contains("ATOM")
                        ? entry
                        : entry.replace("<a:entry", "<a:entry xmlns:a=ATOM")));
        assertThat(newsroom.feed().titles()).containsExactly("Паром");
    }

    @Test
    void aTombstoneThatNamesNothingIsReported() {
        assertThat(Newsroom.findings(send("<feed><at:deleted-entry when='2026-09-08'/></feed>")
                        .get(0)))
                .containsExactly("rejected field-missing");
    }
}
