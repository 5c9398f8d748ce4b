package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.toCollection;

import dev.vestnik.model.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the next page of a story from the next story, since sites mark both with {@code rel=next}. */
final class NextPage {
    private static final Pattern BETWEEN_PARTS = Pattern.compile("[^\\p{L}\\d%]++|(?<=\\p{L})(?=\\d{1,2}+(?:\\W|$))");

    /** The page's number, and such words as in {@code ?PAGEN_1=2}. */
    private static final int MOST_ADDED_PARTS = 3;

    private NextPage() {}

    /**
     * Whether the address is that of the story's first page with a page number added. After {@code /news/bridge},
     * page 2 may be {@code /news/bridge/2} or {@code /news/bridge?page=2}, but not {@code /news/ferry}.
     */
    static boolean isOf(String first, String next, int number) {
        List<String> added = parts(next);
        // WordPress gives the slug bridge-2 to a second story with the same title.
        boolean isOtherSlug = next.matches(Pattern.quote(first.replaceFirst("/$", "")) + "-\\d++/?");
        return !isOtherSlug
                && parts(first).stream().allMatch(added::remove)
                && added.size() <= MOST_ADDED_PARTS
                // Some systems count pages from 0.
                && (added.contains(Integer.toString(number)) || added.contains(Integer.toString(number - 1)));
    }

    private static List<String> parts(String address) {
        return BETWEEN_PARTS
                .splitAsStream(Page.identity(address))
                .filter(part -> !part.isEmpty())
                .collect(toCollection(ArrayList::new));
    }
}
