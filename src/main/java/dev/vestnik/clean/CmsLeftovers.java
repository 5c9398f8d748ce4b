package dev.vestnik.clean;

import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.stream.Stream;

/** The CSS classes and shortcodes that common CMSs leave in a text, from the files in {@code words/cms}. */
public final class CmsLeftovers {
    private static final List<String> FILES = Stream.of("wordpress", "ghost", "drupal", "joomla", "dle", "newsletters")
            .map(system -> "cms/" + system)
            .toList();

    public static final WordList REMOVED_CLASSES = WordList.gathered(FILES, "remove");
    public static final WordList REVEALED_CLASSES = WordList.gathered(FILES, "reveal");
    public static final WordList CAPTION_CLASSES = WordList.gathered(FILES, "captions");
    public static final WordList EMBED_CLASSES = WordList.gathered(FILES, "embeds");
    public static final WordList PAYWALL_CLASSES = WordList.gathered(FILES, "paywall");
    public static final WordList CODES = WordList.gathered(FILES, "codes");
    public static final WordList OPAQUE_CODES = WordList.gathered(FILES, "opaque-codes");
    public static final WordList MEDIA_CODES = WordList.gathered(FILES, "media-codes");
    public static final WordList BRACE_CODES = WordList.gathered(FILES, "brace-codes");

    private CmsLeftovers() {}
}
