package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.api.GhostApi;
import dev.vestnik.connector.poll.api.JsonReply;
import dev.vestnik.pipeline.SourceFormat;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises Ghost. Its feed cuts a paid post at the preview divider and shows no takedowns, so its API is polled. */
final class GhostDiscovery {
    private GhostDiscovery() {}

    static boolean isNamedIn(Identity identity) {
        return identity.get(Fact.GENERATOR)
                .filter(cms -> cms.matches("(?i)Ghost(?: .*)?"))
                .isPresent();
    }

    /**
     * Describes the site, or is empty if nothing shows it to be Ghost. Requests {@code /ghost/api/admin/site/}, the one
     * route that needs no key and that a private site answers too.
     *
     * @param api where the site's pages say that the API is
     */
    static Optional<Site> of(SiteClient client, URI home, @Nullable URI api, Identity shown)
            throws InterruptedException {
        URI pollUrl = URI.create(GhostApi.home(requireNonNullElse(api, home)));
        JsonNode site = MissingNode.getInstance();
        try {
            Reply reply = client.get(URI.create(GhostApi.home(home) + "/ghost/api/admin/site/"));
            site = JsonReply.of(reply).json().path("site");
            // Ghost(Pro) sends the request on to the host that has the API.
            pollUrl = reply.redirect()
                    .filter(moved -> moved.getPath().contains("/ghost/api/"))
                    .map(moved -> URI.create(GhostApi.home(moved)))
                    .orElse(pollUrl);
        } catch (SiteFault e) {
            // The failure is ignored, since the home page alone can show that the site is Ghost.
        }
        if (!site.has("version") && api == null && !isNamedIn(shown)) {
            return Optional.empty();
        }
        String link = requireNonNullElse(Links.page(site.path("url").asText(""), null), GhostApi.home(home) + "/");
        Identity identity = Identity.NONE
                .or(Fact.NAME, site.path("title").asText(""))
                .or(Fact.DESCRIPTION, site.path("description").asText(""))
                .orZone(site.path("timezone").asText().replace("Etc/UTC", ""))
                .orLogo(Fact.LOGO, site.path("logo").asText(""), link);
        return Optional.of(new Site(SourceFormat.GHOST, pollUrl, link, identity).or(shown));
    }
}
