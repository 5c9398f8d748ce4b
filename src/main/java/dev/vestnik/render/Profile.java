package dev.vestnik.render;

import com.rometools.rome.feed.rss.Channel;
import com.rometools.rome.feed.rss.Item;
import dev.vestnik.window.Listing;
import java.time.Duration;
import java.util.List;
import org.jdom2.Namespace;

/** What one outlet wants a feed to look like. */
public interface Profile {
    /** How long a story stays in the feed; at most {@link dev.vestnik.article.Horizon#WINDOW}. */
    Duration window();

    /** The namespaces to declare on {@code <rss>}. */
    List<Namespace> namespaces();

    Channel channel(Feed feed);

    Item item(Listing listing, Feed feed);
}
