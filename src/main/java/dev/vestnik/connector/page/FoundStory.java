package dev.vestnik.connector.page;

import dev.vestnik.connector.page.data.LiveBlog;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/**
 * What a page has of its story. A string that the page does not give is empty.
 *
 * @param html the text, with the pictures in it
 * @param headline the page's own headline, where that is not the title that was known
 * @param cover the picture that the page shows above the text
 * @param sharedPicture the page's {@code og:image}, which may be the same for the whole site
 * @param liveBlog null unless the story is one
 * @param unprovenText for a {@link Trait#NOTICE} or an {@link Trait#UNPROVEN} text, its plain words without the title
 */
public record FoundStory(
        String html,
        String headline,
        String author,
        String category,
        String publishedAt,
        String modifiedAt,
        String cover,
        String sharedPicture,
        @Nullable LiveBlog liveBlog,
        String unprovenText,
        Set<Trait> traits) {

    public enum Trait {
        /** All of the story is for paying readers. */
        PAID,
        /** Parts for paying readers are left out of the text. */
        PARTLY_PAID,
        /** The page does not show this story's text. */
        ABSENT,
        /** With {@link #ABSENT}: a notice, a wall or another story stands in place of the text. */
        NOTICE,
        /** The text may be the story's, but is not if another story's page has it too. */
        UNPROVEN,
        /** The page has next to no text, and has scripts that would fill it. */
        NEEDS_SCRIPTS,
        /** The page has only the start of the text. */
        CUT_SHORT,
        /** The selector found no text, so the page was judged alone. */
        SELECTOR_MISSED
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The text without its markup. Each call parses the HTML. */
    public String plainText() {
        return Jsoup.parse(html).text();
    }

    /** This story with the text of its next page added. */
    public FoundStory followedBy(FoundStory next) {
        Set<Trait> all = EnumSet.noneOf(Trait.class);
        all.addAll(traits);
        Stream.of(Trait.PARTLY_PAID, Trait.CUT_SHORT).filter(next::is).forEach(all::add);
        return new FoundStory(
                html + next.html,
                headline,
                author,
                category,
                publishedAt,
                modifiedAt,
                cover,
                sharedPicture,
                liveBlog,
                unprovenText,
                all);
    }

    /** The stand-in for a page that gives no text, for this reason. */
    public static FoundStory without(Trait... reasons) {
        return new FoundStory("", "", "", "", "", "", "", "", null, "", Set.of(reasons));
    }

    static FoundStory notice(String text) {
        return new FoundStory("", "", "", "", "", "", "", "", null, text, Set.of(Trait.ABSENT, Trait.NOTICE));
    }
}
