package dev.vestnik.outlet.xml;

import static java.util.Comparator.comparing;

import com.rometools.rome.feed.rss.Channel;
import com.rometools.rome.feed.rss.Description;
import com.rometools.rome.feed.rss.Item;
import com.rometools.rome.io.impl.RSS20Generator;
import dev.vestnik.outlet.snapshot.Frame;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import org.jdom2.Element;
import org.jdom2.Namespace;
import org.jspecify.annotations.Nullable;

/**
 * Rome's RSS 2.0 generator, made to write a channel and its items separately. Yandex's and Media RSS's elements go
 * through it as foreign markup: a registered module can vanish without a word under another class loader.
 */
public final class RssWriter extends RSS20Generator {

    private static final DateTimeFormatter RFC_822 =
            DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss xx", Locale.US);

    private final Encoding encoding;
    private final ZoneId zone;

    public RssWriter(Encoding encoding, ZoneId zone) {
        this.encoding = encoding;
        this.zone = zone;
    }

    public static Description description(String text) {
        Description description = new Description();
        description.setValue(text);
        return description;
    }

    public Frame frame(Channel channel, List<Namespace> namespaces) {
        Element rss = new Element("rss").setAttribute("version", getVersion());
        namespaces.forEach(rss::addNamespaceDeclaration);
        Element element = new Element("channel");
        populateChannel(channel, element);
        localize(element, channel.getPubDate());
        XmlWriter head = new XmlWriter(encoding).declaration().open(rss).open(element);
        element.getChildren().forEach(head::element);
        return new Frame(
                head.bytes(), new XmlWriter(encoding).close(element).close(rss).bytes());
    }

    public byte[] item(Item item) {
        Element element = new Element("item");
        populateItem(item, element, 0);
        localize(element, item.getPubDate());
        for (Element enclosure : element.getChildren("enclosure")) {
            if ("0".equals(enclosure.getAttributeValue("length"))) {
                enclosure.removeAttribute("length");
            }
        }
        // Rome puts foreign markup right after the link. The long text reads better at the end.
        element.sortChildren(comparing(child -> !child.getNamespacePrefix().isEmpty()));
        return new XmlWriter(encoding).element(element).bytes();
    }

    /** Rewrites the {@code pubDate} element in the feed's time zone, since Rome writes dates in GMT only. */
    @SuppressWarnings("JavaUtilDate")
    private void localize(Element parent, @Nullable Date date) {
        if (date != null) {
            parent.getChild("pubDate").setText(RFC_822.format(date.toInstant().atZone(zone)));
        }
    }
}
