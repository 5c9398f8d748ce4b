package dev.vestnik.connector.fetch;

import java.net.URI;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * The query parameter whose random value gets a request past caches, many of which ignore {@code Cache-Control}. Once a
 * site has refused it, as a signed address or a firewall does, it is left off for a number of requests. Not thread-safe.
 */
public final class CacheBuster {
    public static final String NAME = "vestnik";

    private static final Pattern BEFORE_ANOTHER = Pattern.compile("(?<=[?&])" + NAME + "=\\w*+&");
    private static final Pattern AT_END = Pattern.compile("[?&]" + NAME + "=\\w*+$");

    private final int requestsAfterRefusal;
    private int plainRequests;

    public CacheBuster(int requestsAfterRefusal) {
        this.requestsAfterRefusal = requestsAfterRefusal;
    }

    public static String parameter() {
        return NAME + "=" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
    }

    public static URI addedTo(URI url) {
        return URI.create(url + (url.getRawQuery() == null ? "?" : "&") + parameter());
    }

    public static String removedFrom(String url) {
        return AT_END.matcher(BEFORE_ANOTHER.matcher(url).replaceFirst("")).replaceFirst("");
    }

    public boolean isLeftOff() {
        return plainRequests > 0;
    }

    /** Counts a request, and says whether it may have the parameter. */
    public boolean allowsNextRequest() {
        boolean allows = !isLeftOff();
        plainRequests -= allows ? 0 : 1;
        return allows;
    }

    public void wasRefused() {
        plainRequests = requestsAfterRefusal;
    }
}
