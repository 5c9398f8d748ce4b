package dev.vestnik.outlet.xml;

import com.rometools.rome.feed.rss.Category;
import com.rometools.rome.feed.rss.Channel;
import com.rometools.rome.feed.rss.Item;
import dev.vestnik.model.Article;
import dev.vestnik.model.Content;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.LiveEntry;
import java.util.Date;
import java.util.List;

/** Creates the Rome library's channel and item objects with the standard RSS 2.0 fields. A profile adds the rest. */
public final class RomeBeans {
    private RomeBeans() {}

    public static Channel channel(String title, String link, String description) {
        Channel channel = new Channel("rss_2.0");
        channel.setTitle(title);
        channel.setLink(link);
        channel.setDescription(description);
        return channel;
    }

    public static Item item(Article article, List<Enclosure> enclosures) {
        Item item = item((Content) article);
        item.setTitle(article.title());
        item.setAuthor(article.author());
        if (article.category() != null) {
            Category category = new Category();
            category.setValue(article.category());
            item.setCategories(List.of(category));
        }
        item.setEnclosures(enclosures.stream().map(RomeBeans::enclosure).toList());
        return item;
    }

    public static Item entry(LiveEntry entry) {
        Item item = item(entry);
        item.setDescription(RssWriter.description(entry.text()));
        return item;
    }

    private static Item item(Content content) {
        Item item = new Item();
        item.setLink(content.link());
        item.setPubDate(Date.from(content.publishedAt()));
        return item;
    }

    private static com.rometools.rome.feed.rss.Enclosure enclosure(Enclosure file) {
        var enclosure = new com.rometools.rome.feed.rss.Enclosure();
        enclosure.setUrl(file.url());
        enclosure.setType(file.type());
        enclosure.setLength(file.length());
        return enclosure;
    }
}
