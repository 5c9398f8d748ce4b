package dev.vestnik.connector.poll.pages;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.model.LruMap;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Chooses a story's cover. Many sites give one {@code og:image} to every page that has no picture of its own, so a picture
 * is a cover only if neither the home page nor another story has it. Not thread-safe.
 */
final class CoverChooser {
    private static final int MOST_REMEMBERED = 5_000;
    private static final String HOME = "";

    private final PageFetcher fetcher;

    /** For each picture, the ids of up to two stories whose pages have it. */
    private final Map<String, Set<String>> owners = new LruMap<>(MOST_REMEMBERED);

    private boolean hasLookedAround;

    CoverChooser(PageFetcher fetcher) {
        this.fetcher = fetcher;
    }

    /**
     * The cover's address; empty if the story has none.
     *
     * @param another gives another story, whose page is looked at once, for the first story to be compared with
     */
    String of(String id, FoundStory story, Supplier<Optional<ListedStory>> another)
            throws SiteFault, InterruptedException {
        if (story.cover().isEmpty() && !story.sharedPicture().isEmpty() && !hasLookedAround) {
            note(HOME, fetcher.home());
            Optional<ListedStory> other = another.get();
            Optional<URI> address = other.flatMap(item -> fetcher.addressOf(item.link()));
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
        fetcher.page(page, read -> Links.absolute(read.meta("og:image"), read.base()))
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
