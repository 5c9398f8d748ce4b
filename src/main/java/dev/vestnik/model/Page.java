package dev.vestnik.model;

import static java.util.Comparator.comparing;

import dev.vestnik.support.PercentEscapes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether two links lead to one page. */
public final class Page {
    /** The punctuation that means the same percent-encoded or not. Other marks may delimit: a%2Fb is not a/b. */
    private static final String PLAIN_IN_QUERY = "-._~!$'()*,:@";

    private static final String PLAIN_IN_PATH = PLAIN_IN_QUERY + "+=";

    /** The tracking parameters of ad and mail systems. Names that a site may use, like {@code from}, are omitted. */
    private static final Pattern TRACKING = Pattern.compile("(?i)utm_[\\w-]*+|yclid|ysclid|ymclid|_openstat|gclid|dclid"
            + "|gbraid|wbraid|gad_source|srsltid|_ga|_gl|fbclid|igshid|msclkid|ttclid|twclid|mc_cid|mc_eid");

    private Page() {}

    /**
     * A normal form of a cleaned link, equal for two links to one page. It ignores what editorial systems spell
     * differently: the scheme, a default port, a dot after the host, optional percent-escapes, the letter case of
     * required escapes, tracking and empty parameters, the order of parameters, and the anchor.
     */
    public static String identity(String link) {
        int anchor = link.indexOf('#');
        int start =
                link.startsWith("https://") ? "https://".length() : link.startsWith("http://") ? "http://".length() : 0;
        String page = link.substring(start, anchor < 0 ? link.length() : anchor);
        int query = page.indexOf('?');
        return query < 0 ? place(page) : place(page.substring(0, query)) + query(page.substring(query + 1));
    }

    private static String place(String hostAndPath) {
        int path = hostAndPath.indexOf('/');
        if (path < 0) {
            return place(hostAndPath + "/");
        }
        int host = hostAndPath.startsWith(":80", path - 3)
                ? path - 3
                : hostAndPath.startsWith(":443", path - 4) ? path - 4 : path;
        host -= hostAndPath.startsWith(".", host - 1) ? 1 : 0;
        return PercentEscapes.normalised(
                host == path ? hostAndPath : hostAndPath.substring(0, host) + hostAndPath.substring(path),
                PLAIN_IN_PATH);
    }

    /** Drops tracking and empty parameters and sorts by name. Values of one name keep their order, which can matter. */
    private static String query(String query) {
        List<String> parameters = new ArrayList<>();
        for (String parameter : PercentEscapes.normalised(query, PLAIN_IN_QUERY)
                .replace("+", "%20")
                .split("&", -1)) {
            if (!parameter.isEmpty() && !TRACKING.matcher(name(parameter)).matches()) {
                parameters.add(parameter);
            }
        }
        parameters.sort(comparing(Page::name));
        return parameters.isEmpty() ? "" : "?" + String.join("&", parameters);
    }

    private static String name(String parameter) {
        int value = parameter.indexOf('=');
        return value < 0 ? parameter : parameter.substring(0, value);
    }
}
