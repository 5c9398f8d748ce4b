package dev.vestnik.check.deep;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.check.HostPace;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds what is at an address. It asks for each address once, also as the target of a redirect. Thread-safe. */
public final class Visitor {
    private static final int MOST_REDIRECTS = 10;

    /** Names that servers use for a type in place of its registered one. */
    private static final Map<String, String> TYPE_ALIASES = Map.of(
            "image/pjpeg", "image/jpeg",
            "image/x-png", "image/png",
            "image/x-ms-bmp", "image/bmp",
            "image/vnd.microsoft.icon", "image/x-icon");

    private final Function<URI, Optional<SiteClient>> clients;
    private final Function<URI, HostPace> paces;
    private final Map<URI, Memo> visits = new ConcurrentHashMap<>();

    /** The first function gives the client for an address, or none if its host may not be asked. */
    Visitor(Function<URI, Optional<SiteClient>> clients, Function<URI, HostPace> paces) {
        this.clients = clients;
        this.paces = paces;
    }

    /** What is at the end of the address's redirects, which is never {@link Visit.Redirected}. */
    Visit visit(String address) throws InterruptedException {
        URI next = SiteClient.parsed(address).orElse(null);
        if (next == null) {
            return new Visit.Inconclusive(Message.of("check.unusable"));
        }
        for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
            Visit visit = visits.computeIfAbsent(next, Memo::new).visit();
            if (!(visit instanceof Visit.Redirected redirected)) {
                return visit;
            }
            next = redirected.to();
        }
        return new Visit.Broken(Message.of("check.loop", MOST_REDIRECTS));
    }

    static String usualName(String type) {
        return TYPE_ALIASES.getOrDefault(type, type);
    }

    /** One address's visit. Whoever comes while it is being made waits for it. */
    private final class Memo {
        private final URI address;
        private @Nullable Visit visit;

        Memo(URI address) {
            this.address = address;
        }

        synchronized Visit visit() throws InterruptedException {
            if (visit == null) {
                visit = fetch(address);
            }
            return visit;
        }
    }

    private Visit fetch(URI address) throws InterruptedException {
        SiteClient client = clients.apply(address).orElse(null);
        if (client == null) {
            return new Visit.Skipped(address.getAuthority());
        }
        try {
            Reply reply = paces.apply(address)
                    .send(() -> client.getStart(
                            address,
                            start -> PictureHeader.of(start)
                                    .filter(PictureHeader::isComplete)
                                    .isPresent()));
            return reply.read(body -> read(reply));
        } catch (HostPace.Refused e) {
            return new Visit.Inconclusive(e.reason());
        } catch (SiteFault e) {
            return switch (e.kind()) {
                case TOO_SLOW ->
                    new Visit.Broken(
                            Message.of("check.too-slow", client.timeout().toSeconds()));
                case TOO_LARGE -> new Visit.Inconclusive(Message.of("check.unread", e.getMessage()));
                default -> new Visit.Broken(Message.of("check.failed", e.getMessage()));
            };
        } catch (Limit.Exceeded e) {
            return new Visit.Inconclusive(Message.of("check.unread", e.finding().text()));
        } catch (RuntimeException | StackOverflowError e) {
            // One reply must not end the check. The exception's message is left out, because it may quote a secret.
            return new Visit.Inconclusive(Message.of(
                    "check.unread", Message.of("check.own-fault", e.getClass().getName())));
        }
    }

    private static Visit read(Reply reply) {
        if (reply.redirect().isPresent()) {
            return new Visit.Redirected(reply.redirect().get());
        }
        // A short error page may have a firewall's script in it too, but these two say that the address is gone.
        if (reply.status() != 404 && reply.status() != 410 && reply.isBrowserCheck()) {
            return new Visit.Inconclusive(Message.of("check.browser-check"));
        }
        if (reply.status() != 200) {
            return new Visit.Broken(Message.of("check.answers", reply.status()));
        }
        String type = MediaTypes.of(reply.header("Content-Type"), "");
        Optional<PictureHeader> header = PictureHeader.of(reply.body());
        if (header.isPresent()) {
            return new Visit.OfPicture(header.get(), type == null ? null : usualName(type));
        }
        if (!reply.isWholePage() && (type == null || !type.contains("html"))) {
            return new Visit.OfOtherFile(requireNonNullElse(type, ""));
        }
        WebPage page = WebPage.parse(reply, null, reply.address().toString());
        return Optional.ofNullable(page.refreshTarget())
                .flatMap(target -> SiteClient.parsed(Links.page(target, page.base())))
                .<Visit>map(Visit.Redirected::new)
                .orElseGet(() -> new Visit.OfPage(PageView.of(page)));
    }
}
