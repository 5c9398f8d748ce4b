package dev.vestnik.connector.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Recognises the page that a firewall or a hosting shows in place of a site until a visitor has passed its test. */
final class BrowserCheck {
    private static final int LARGEST_PAGE = 256 * 1024;

    /** A page with more text than this is a real page, even if its script sets a cookie. */
    private static final int MOST_TEXT = 600;

    private static final int MOST_LINKS = 3;
    private static final Pattern CHALLENGE = Pattern.compile(
            "(?i)document\\.cookie\\s*+=[^=]|location\\.reload|challenge|captcha|ddos-guard|_cf_chl|__qrator");

    private static final String CHALLENGE_ELEMENTS = "script, form, iframe, img, [class*=captcha], [id*=captcha]";
    private static final WordList PHRASES = WordList.named("notices", "browser-checks");

    /** A page that says that it checks the browser may have this much text, with the site's menu and footer. */
    private static final int MOST_TEXT_WITH_PHRASE = 1500;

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
        String text = page.text();
        if (page.selectFirst("input[type=password]") != null) {
            // A login page may have a captcha too.
            return false;
        }
        boolean isBare = text.length() <= MOST_TEXT
                && page.select("a[href]").size() <= MOST_LINKS
                && page.selectFirst("link[rel=alternate]") == null;
        return (isBare
                        && CHALLENGE
                                .matcher(page.select(CHALLENGE_ELEMENTS).outerHtml())
                                .find())
                || (text.length() <= MOST_TEXT_WITH_PHRASE && PHRASES.beginsWordIn(text, 0, text.length()));
    }
}
