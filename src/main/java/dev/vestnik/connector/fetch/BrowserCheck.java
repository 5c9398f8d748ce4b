package dev.vestnik.connector.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Recognises the page that a firewall or a hosting shows in place of a site until a browser has run its script. */
final class BrowserCheck {
    private static final int LARGEST_PAGE = 256 * 1024;

    /** A page with more text than this is a real page, even if its script sets a cookie. */
    private static final int MOST_TEXT = 600;

    private static final int MOST_LINKS = 3;
    private static final Pattern CHALLENGE = Pattern.compile(
            "(?i)document\\.cookie\\s*+=[^=]|location\\.reload|challenge|captcha|ddos-guard|_cf_chl|__qrator");

    private BrowserCheck() {}

    static boolean isIn(Reply reply) {
        if ("challenge".equalsIgnoreCase(reply.header("cf-mitigated"))) {
            return true;
        }
        String html = reply.body().length > LARGEST_PAGE ? "" : new String(reply.body(), UTF_8);
        if (!reply.isWholePage() && !html.stripLeading().startsWith("<script")) {
            return false;
        }
        Document page = Jsoup.parse(html);
        return page.text().length() <= MOST_TEXT
                && page.select("a[href]").size() <= MOST_LINKS
                && page.selectFirst("link[rel=alternate]") == null
                && CHALLENGE.matcher(page.select("script").outerHtml()).find();
    }
}
