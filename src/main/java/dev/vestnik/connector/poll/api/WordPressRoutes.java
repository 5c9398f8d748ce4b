package dev.vestnik.connector.poll.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.connector.fetch.CacheBuster;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds where a WordPress site answers its REST routes, and asks them. */
public final class WordPressRoutes {
    static final String NAME = "WordPress's API";

    private static final Pattern API_LINK = Pattern.compile("<([^>]++)>\\s*+;\\s*+rel=\"https://api\\.w\\.org/\"");

    /** The parameters of the configured address that are not passed on, since they would spoil the poller's own. */
    private static final Pattern OWN_PARAMETER = Pattern.compile(
            "(?:|rest_route|_\\w*+|page|per_page|offset|order|orderby"
                    + "|after|before|modified_after|modified_before|include|status|context|p|page_id|feed)(?:[=%].*+)?");

    private final SiteClient site;
    private final String home;

    /** The configured URL's query parameters that go with every request, such as {@code lang=ru}. */
    private final String siteQuery;

    /** Where the API was last found. A route is appended to it. */
    private String root;

    /** Whether every API root that answered ignored the query string, so that {@link #find} stops searching. */
    private boolean isQueryIgnored;

    public WordPressRoutes(SiteClient site, URI url) {
        this.site = site;
        this.home = url.toString().replaceFirst("(?:/+wp-json(?:/[^?]*)?|/index\\.php|/*)(?:\\?.*)?$", "");
        this.siteQuery = Stream.of(requireNonNullElse(url.getRawQuery(), "").split("&", -1))
                .filter(parameter -> !OWN_PARAMETER.matcher(parameter).matches())
                .collect(joining("&"));
        this.root = home + "/wp-json";
    }

    /** The site's address, without a final slash. */
    public String home() {
        return home;
    }

    /** The value for {@code poll.url}: the site's URL, with the parameters that go with every request. */
    public URI pollUrl() {
        return URI.create(siteQuery.isEmpty() ? home : home + "/?" + siteQuery);
    }

    Duration timeout() {
        return site.timeout();
    }

    /** Requests a route at the API root that was last found. The query may be empty. */
    JsonReply get(String route, String query, Duration timeout) throws SiteFault, InterruptedException {
        return get(root, route, query, timeout);
    }

    /**
     * Requests a route at the last API root, then at the two usual ones, then at that in the home page's Link header.
     * A rewrite rule may drop the query string at one of them, so a root whose answer heeds the query is preferred.
     */
    public JsonReply find(String route, String query, Predicate<JsonNode> heedsQuery)
            throws SiteFault, InterruptedException {
        List<String> roots =
                new ArrayList<>(new LinkedHashSet<>(List.of(root, home + "/wp-json", home + "/?rest_route=")));
        int usual = roots.size();
        Map.Entry<String, JsonReply> heedless = null;
        SiteFault first = null;
        for (int i = 0; i < roots.size(); i++) {
            JsonReply answer = get(roots.get(i), route, query, site.timeout());
            if (answer.reply().status() == 200 && answer.json().isContainerNode()) {
                if (heedsQuery.test(answer.json()) || (i == 0 && isQueryIgnored)) {
                    root = roots.get(i);
                    return answer;
                }
                heedless = requireNonNullElse(heedless, Map.entry(roots.get(i), answer));
            } else {
                SiteFault fault = answer.reply().unexpected(NAME);
                if (fault.isSiteWide() || (heedless == null && answer.reply().status() >= 500)) {
                    throw fault;
                }
                first = requireNonNullElse(first, fault);
            }
            if (i == usual - 1 && heedless == null) {
                announcedRoot().filter(announced -> !roots.contains(announced)).ifPresent(roots::add);
            }
        }
        if (heedless == null) {
            throw requireNonNull(first);
        }
        root = heedless.getKey();
        isQueryIgnored = true;
        return heedless.getValue();
    }

    /** Makes the next {@link #find} look for another API root, if the present one ignores the query string. */
    void lookAgain() {
        isQueryIgnored = false;
    }

    private JsonReply get(String at, String route, String query, Duration timeout)
            throws SiteFault, InterruptedException {
        String whole = Stream.of(siteQuery, CacheBuster.parameter(), query)
                .filter(part -> !part.isEmpty())
                .collect(joining("&"));
        return JsonReply.of(
                site.get(URI.create(at + route + (at.contains("?") ? "&" : "?") + whole), Map.of(), timeout));
    }

    private Optional<String> announcedRoot() throws SiteFault, InterruptedException {
        Matcher link = API_LINK.matcher(
                String.join(",", site.get(URI.create(home + "/")).headers().allValues("Link")));
        return SiteClient.parsed(link.find() ? link.group(1) : null)
                .filter(site::mayAsk)
                .map(address -> address.toString().replaceFirst("/$", ""));
    }
}
