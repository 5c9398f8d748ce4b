package dev.vestnik.check;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.outlet.xml.Encoding;
import dev.vestnik.source.PayloadText;
import java.io.IOException;
import java.io.StringReader;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The requirements on a document's bytes and syntax. */
final class XmlCheck {

    private static final Pattern PIECE = Pattern.compile("<!--|<!\\[CDATA\\[|<[?!][^>]*+>|<[^<>]*+>|['\">]");
    private static final Pattern QUOTE_IN_ATTRIBUTE = Pattern.compile("=\\s*+(?:\"[^\"']*+'|'[^\"']*+\")");

    private XmlCheck() {}

    static void check(byte[] bytes, PayloadText payload, Requirements requirements, Report report) {
        String text = payload.text();
        // XML allows a byte-order mark, which is not in the text. Only Yandex's requirements forbid it.
        boolean hasBytesBefore = requirements.isRss() ? bytes.length > 0 && bytes[0] != '<' : !text.startsWith("<");
        if (text.stripLeading().startsWith("<?xml") && hasBytesBefore) {
            report.atLine(1, Rule.XML_MALFORMED.finding("cli.bytes-before-declaration"));
        }
        if (payload.belies(payload.declared())) {
            report.atLine(
                    1,
                    Rule.ENCODING.finding(
                            "cli.charset-misdeclared",
                            requireNonNullElse(payload.declared(), "no encoding"),
                            payload.charset()));
        } else if (requirements.encodings().stream()
                .noneMatch(encoding -> encoding.charset().equals(payload.charset()))) {
            report.atLine(
                    1,
                    Rule.ENCODING.finding(
                            "cli.charset-not-taken",
                            payload.charset(),
                            requirements.encodings().stream()
                                    .map(Encoding::label)
                                    .collect(joining(" or "))));
        }
        PayloadText.damageIn(text).ifPresent(damage -> report.atLine(1, damage));
        wellFormed(text, report);
        if (requirements.isRss() && requirements.html() == null) {
            escaping(text, report);
        }
    }

    private static void wellFormed(String text, Report report) {
        String body = text.stripLeading();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.newSAXParser().parse(new InputSource(new StringReader(body)), new DefaultHandler());
        } catch (SAXParseException e) {
            int skipped = report.lineAt(text.length() - body.length()) - 1;
            report.atLine(
                    Math.max(1, e.getLineNumber()) + skipped,
                    Rule.XML_MALFORMED.finding(Message.plain(e.getMessage())));
        } catch (SAXException | IOException | ParserConfigurationException e) {
            report.atLine(1, Rule.XML_MALFORMED.finding(Message.plain(e.getMessage())));
        }
    }

    /** Reports CDATA and unescaped characters. Each kind is reported once, as a feed may have hundreds. */
    private static void escaping(String text, Report report) {
        Map<Message, IntSummaryStatistics> lapses = new LinkedHashMap<>();
        Matcher piece = PIECE.matcher(text);
        for (int at = 0; at >= 0 && piece.find(at); ) {
            String found = piece.group();
            Message lapse = found.equals("<![CDATA[")
                    ? Message.of("cli.cdata")
                    : found.length() == 1
                            ? Message.of("cli.bare-character", found)
                            : !found.startsWith("<?")
                                            && QUOTE_IN_ATTRIBUTE.matcher(found).find()
                                    ? Message.of("cli.bare-quote")
                                    : null;
            if (lapse != null) {
                lapses.computeIfAbsent(lapse, unused -> new IntSummaryStatistics())
                        .accept(piece.start());
            }
            String closing = found.equals("<!--") ? "-->" : found.equals("<![CDATA[") ? "]]>" : "";
            int end = text.indexOf(closing, piece.end());
            at = end < 0 ? -1 : end + closing.length();
        }
        lapses.forEach((lapse, places) -> report.at(
                places.getMin(),
                Rule.ESCAPING.finding(
                        places.getCount() > 1 ? Message.of("cli.and-more", lapse, places.getCount() - 1) : lapse)));
    }
}
