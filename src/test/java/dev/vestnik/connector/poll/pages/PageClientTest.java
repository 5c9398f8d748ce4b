package dev.vestnik.connector.poll.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PageClientTest {
    @Test
    void aPageWhoseReadingBreaksIsLeftOutAndTheNextIsRead() throws SiteFault, InterruptedException {
        try (FakeSite site = new FakeSite()) {
            site.answer(request -> Answer.of(200, "<title>Паром</title>"));
            Newsroom newsroom = new Newsroom();
            URI home = URI.create(site.url() + "/");
            PageClient client = new PageClient(
                    PollSettings.of(home, SiteAccess.OPEN).pageClient(home, newsroom.clock),
                    home,
                    newsroom.settings.sources().get("desk"),
                    PageSettings.USUAL);
            Optional<String> broken = client.page(home, page -> {
                throw new IllegalStateException();
            });
            Optional<String> tooDeep = client.page(home, page -> {
                throw new StackOverflowError();
            });
            assertThat(broken).isEmpty();
            assertThat(tooDeep).isEmpty();
            assertThat(client.page(home, page -> page.document().title())).contains("Паром");
        }
    }
}
