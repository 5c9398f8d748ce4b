package dev.vestnik.clean.html;

import dev.vestnik.clean.MediaTypes;
import java.util.IdentityHashMap;
import org.jsoup.nodes.Element;

/** How many elements and media each element of a body holds, counted in one pass. */
final class MediaCensus {
    /**
     * The numbers of elements and of media in an element, counting the element itself.
     *
     * @param buttons how many of the media are decorations, such as icons, or pictures that link to a web page
     */
    record Contents(int elements, int media, int buttons) {
        static final Contents NONE = new Contents(0, 0, 0);

        boolean hasOnlyButtons() {
            return media > 0 && media == buttons;
        }

        boolean hasStoryMedia() {
            return media > buttons;
        }
    }

    private final Outline outline;
    private final IdentityHashMap<Element, Contents> contents = new IdentityHashMap<>();

    MediaCensus(Element body, Outline outline) {
        this.outline = outline;
        count(body, false);
    }

    Contents of(Element element) {
        return contents.getOrDefault(element, Contents.NONE);
    }

    /** Counts the elements, media and buttons in an element, itself included. {@link Outline} bounds the recursion. */
    private Contents count(Element element, boolean isInLink) {
        if (outline.span(element) == null) {
            return Contents.NONE;
        }
        boolean isPicture = element.nameIs("img");
        int elements = 1;
        int media = isPicture
                        || element.nameIs("video")
                        || (element.nameIs("iframe") && MediaTypes.isPlayer(element.attr("src")))
                ? 1
                : 0;
        int buttons = isPicture && (isInLink || EmbeddedMedia.isDecoration(element)) ? 1 : 0;
        boolean leadsToPage = HtmlTags.leadsToPage(element);
        for (Element child = element.firstElementChild(); child != null; child = child.nextElementSibling()) {
            Contents inner = count(child, isInLink || leadsToPage);
            elements += inner.elements();
            media += inner.media();
            buttons += inner.buttons();
        }
        Contents found = new Contents(elements, media, buttons);
        contents.put(element, found);
        return found;
    }
}
