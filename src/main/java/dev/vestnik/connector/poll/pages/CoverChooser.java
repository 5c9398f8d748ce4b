package dev.vestnik.connector.poll.pages;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.support.LruMap;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses a story's cover. Many sites give one {@code og:image} to every page that has no picture of its own, so a picture
 * is a cover only if neither the home page nor another story has it. Not thread-safe.
 */
final class CoverChooser {
    private static final int MOST_REMEMBERED = 5_000;
    private static final String HOME = "";

    private final PageClient client;

    /** For each picture, the ids of up to two stories whose pages have it. */
    private final Map<String, Set<String>> owners = new LruMap<>(MOST_REMEMBERED);

    private boolean hasLookedAround;

    CoverChooser(PageClient client) {
        this.client = client;
    }

    /**
     * The cover's address; empty if the story has none.
     *
     * @param candidates the first of these that is another story has its page looked at once, for comparison
     */
    String of(String id, FoundStory story, Stream<WatchedStory> candidates) throws SiteFault, InterruptedException {
        if (story.cover().isEmpty() && !story.sharedPicture().isEmpty() && !hasLookedAround) {
            note(HOME, client.home());
            Optional<ListedStory> other = candidates
                    .map(WatchedStory::item)
                    .filter(item -> !item.id().equals(id))
                    .findFirst();
            Optional<URI> address = other.flatMap(item -> client.addressOf(item.link()));
            if (address.isPresent()) {
                note(other.orElseThrow().id(), address.get());
            }
            hasLookedAround = true;
        }
        List<String> pictures = Stream.of(story.cover(), story.sharedPicture())
                .filter(picture -> !picture.isEmpty())
                .toList();
        pictures.forEach(picture -> note(id, picture));
        // Two stories may well share a photo that stands above their text, so only the home page speaks against that
        // one.
        return pictures.stream()
                .filter(picture -> picture.equals(story.cover())
                        ? !ownersOf(picture).contains(HOME)
                        : ownersOf(picture).size() == 1)
                // A text with pictures of its own needs no cover that the page does not show.
                .filter(picture ->
                        picture.equals(story.cover()) || !story.html().contains("<img"))
                .findFirst()
                .orElse("");
    }

    private void note(String id, URI page) throws SiteFault, InterruptedException {
        client.page(page, read -> Links.absolute(read.meta("og:image"), read.base()))
                .ifPresent(picture -> note(id, picture));
    }

    private void note(String id, String picture) {
        Set<String> ids = owners.computeIfAbsent(picture, unknown -> new HashSet<>());
        if (ids.size() < 2 || id.equals(HOME)) {
            ids.add(id);
        }
    }

    private Set<String> ownersOf(String picture) {
        return owners.getOrDefault(picture, Set.of());
    }
}
