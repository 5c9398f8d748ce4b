package dev.vestnik.outlet.xml;

import java.nio.charset.CharsetEncoder;
import org.jdom2.Attribute;
import org.jdom2.Element;
import org.jdom2.Namespace;
import org.jspecify.annotations.Nullable;

/**
 * Writes Rome's elements as Yandex wants them, which Rome's own output cannot: all five special characters are
 * entities, line breaks within a text stay, and the bytes are in the declared charset.
 */
public final class XmlWriter {
    private final Encoding encoding;
    private final CharsetEncoder encoder;
    private final StringBuilder xml = new StringBuilder();

    public XmlWriter(Encoding encoding) {
        this.encoding = encoding;
        this.encoder = encoding.charset().newEncoder();
    }

    XmlWriter declaration() {
        xml.append("<?xml version=\"1.0\" encoding=\"").append(encoding.label()).append("\"?>\n");
        return this;
    }

    /** Writes an element with all that it holds. Its namespaces must be declared further up. */
    public XmlWriter element(Element element) {
        if (!element.getChildren().isEmpty()) {
            open(element);
            element.getChildren().forEach(this::element);
            return close(element);
        }
        startTag(element);
        if (element.getContentSize() == 0) {
            xml.append("/>\n");
            return this;
        }
        xml.append('>');
        text(element.getText());
        return close(element);
    }

    XmlWriter open(Element element) {
        startTag(element);
        xml.append(">\n");
        return this;
    }

    XmlWriter close(Element element) {
        xml.append("</").append(element.getQualifiedName()).append(">\n");
        return this;
    }

    public byte[] bytes() {
        return xml.toString().getBytes(encoding.charset());
    }

    private void startTag(Element element) {
        xml.append('<').append(element.getQualifiedName());
        for (Namespace namespace : element.getAdditionalNamespaces()) {
            attribute("xmlns:" + namespace.getPrefix(), namespace.getURI());
        }
        if (element.hasAttributes()) {
            for (Attribute attribute : element.getAttributes()) {
                attribute(attribute.getName(), attribute.getValue());
            }
        }
    }

    private void attribute(String name, String value) {
        xml.append(' ').append(name).append("=\"");
        text(value);
        xml.append('"');
    }

    private void text(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            String replacement = replacement(c);
            if (replacement != null) {
                xml.append(replacement);
            } else if (c < 0x80
                    || encoding == Encoding.UTF_8
                    || (Character.isBmpCodePoint(c) && encoder.canEncode((char) c))) {
                xml.appendCodePoint(c);
            } else {
                xml.append("&#").append(c).append(';');
            }
        }
    }

    private @Nullable String replacement(int c) {
        return switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '\'' -> "&apos;";
            case '"' -> "&quot;";
            default -> encoding == Encoding.KOI8_R ? koi8StandIn(c) : null;
        };
    }

    /** The substitutes that Yandex asks for, for the punctuation of windows-1251 that koi8-r lacks. */
    private static @Nullable String koi8StandIn(int c) {
        return switch (c) {
            case '…' -> "...";
            case '–', '—' -> "-";
            case '№' -> "N";
            case '«', '»', '“', '”' -> "&quot;";
            case '‘', '’' -> "&apos;";
            default -> null;
        };
    }
}
