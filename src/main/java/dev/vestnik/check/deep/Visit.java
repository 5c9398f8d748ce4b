package dev.vestnik.check.deep;

import dev.vestnik.model.Message;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** What was found at an address. A message is worded to follow the address in a sentence. */
sealed interface Visit {
    /** A picture, with the media type that its reply names, if any. */
    record OfPicture(PictureHeader header, @Nullable String servedAs) implements Visit {}

    record OfPage(PageView page) implements Visit {}

    /** The reply is neither a picture nor a web page. */
    record OfOtherFile(String servedAs) implements Visit {}

    record Redirected(URI to) implements Visit {}

    /** The address does not work, and would not for an outlet either. */
    record Broken(Message reason) implements Visit {}

    /** Nothing was learned, as when a firewall stops the check. An outlet may well get through. */
    record Inconclusive(Message reason) implements Visit {}

    /** The address, or the one that it redirects to, is on a host that may not be asked. */
    record Skipped(String host) implements Visit {}
}
