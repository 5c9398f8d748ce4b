package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.support.Excerpt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.jdom2.Element;
import org.jdom2.JDOMException;
import org.jdom2.input.SAXBuilder;

/** An element of a feed, read with the JDK's strict parser. Names are given with their prefixes. */
public record Rss(Element element) {
    public static Rss channel(byte[] xml) {
        try {
            return new Rss(new SAXBuilder()
                    .build(new ByteArrayInputStream(xml))
                    .getRootElement()
                    .getChild("channel"));
        } catch (JDOMException | IOException e) {
            throw new AssertionError("not well-formed: " + Excerpt.of(new String(xml, UTF_8), 500), e);
        }
    }

    public List<Rss> all(String name) {
        return element.getChildren().stream()
                .filter(child -> child.getQualifiedName().equals(name))
                .map(Rss::new)
                .toList();
    }

    public Rss one(String name) {
        assertThat(all(name)).as(name).hasSize(1);
        return all(name).get(0);
    }

    public List<String> texts(String name) {
        return all(name).stream().map(child -> child.element.getText()).toList();
    }

    /** Null if there is no such element. */
    public String text(String name) {
        return all(name).isEmpty() ? null : one(name).element.getText();
    }

    public String attribute(String name) {
        return element.getAttributeValue(name);
    }

    public List<String> urls(String name) {
        return all(name).stream().map(child -> child.attribute("url")).toList();
    }

    public List<Rss> items() {
        return all("item");
    }

    public List<String> ofItems(String name) {
        return items().stream().map(item -> item.text(name)).toList();
    }

    public List<String> titles() {
        return ofItems("title");
    }

    /** The item with the link that {@link Event#article} gives this id; null if there is none. */
    public Rss item(String id) {
        return items().stream()
                .filter(item -> Event.link(id).equals(item.text("link")))
                .findFirst()
                .orElse(null);
    }
}
