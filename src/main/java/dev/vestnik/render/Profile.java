package dev.vestnik.render;

import com.rometools.rome.feed.rss.Channel;
import com.rometools.rome.feed.rss.Item;
import dev.vestnik.article.Article;
import dev.vestnik.article.Finding;
import dev.vestnik.window.Listing;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdom2.Namespace;

/** What one outlet wants of a feed. To add an outlet, write one of these and list it in {@link #ALL}. */
public interface Profile {
    /** Each profile's name in the configuration, and how to make it. The first is the default. */
    List<Map.Entry<String, Function<Options, Profile>>> ALL =
            List.of(Map.entry("yandex", options -> new YandexProfile()), Map.entry("dzen", DzenProfile::new));

    /** The feed settings that only one profile has. */
    interface Options {
        Options DEFAULTS = (key, choices) -> choices.get(0);

        /** The setting's value, which is one of the choices; the first if it is not set. */
        String choice(String key, List<String> choices);
    }

    /** The outlet's name, for people. */
    String outlet();

    Terms terms();

    /**
     * What the outlet would say of a story that the pipeline has passed. A rejection keeps it out of this profile's
     * feeds.
     */
    Optional<Finding> review(Article article);

    /** The namespaces to declare on {@code <rss>}. */
    List<Namespace> namespaces();

    Channel channel(Feed feed);

    Item item(Listing listing, Feed feed);
}
