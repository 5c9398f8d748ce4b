package dev.vestnik.connector.webhook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Checks a webhook's bearer token or body signature against the secret. Every comparison takes constant time. */
interface WebhookAuthentication {
    Pattern BEARER = Pattern.compile("(?i)Bearer ++(.++)");
    Pattern GHOST = Pattern.compile("sha256=(\\p{XDigit}{64}), ?t=(\\d{1,15})");
    Pattern SUPERDESK = Pattern.compile("sha(1|256)=((?:\\p{XDigit}{2}){20,32})");
    Duration LONGEST_DELAY = Duration.ofMinutes(5);

    /** Accepts any body. It is for a request whose bearer token has already matched the secret. */
    WebhookAuthentication SHOWN = body -> true;

    boolean holdsFor(byte[] body);

    /** The check that the body must pass; empty if the headers have no valid token and no usable signature. */
    static Optional<WebhookAuthentication> of(UnaryOperator<@Nullable String> headers, String secret, Instant now) {
        Matcher bearer = BEARER.matcher(header(headers, "Authorization"));
        if (bearer.matches() && MessageDigest.isEqual(bearer.group(1).getBytes(ISO_8859_1), secret.getBytes(UTF_8))) {
            return Optional.of(SHOWN);
        }
        Matcher ghost = GHOST.matcher(header(headers, "X-Ghost-Signature"));
        if (ghost.matches()) {
            Duration age = Duration.between(Instant.ofEpochMilli(Long.parseLong(ghost.group(2))), now)
                    .abs();
            return age.compareTo(LONGEST_DELAY) > 0
                    ? Optional.empty()
                    : Optional.of(signature("256", secret, ghost.group(2), ghost.group(1)));
        }
        Matcher superdesk = SUPERDESK.matcher(header(headers, "x-superdesk-signature"));
        if (!superdesk.matches()) {
            return Optional.empty();
        }
        WebhookAuthentication signature = signature(superdesk.group(1), secret, "", superdesk.group(2));
        return Optional.of(body -> !endsInTimestamp(body) && signature.holdsFor(body));
    }

    /**
     * Whether the body ends in a digit, as no real body does. Ghost signs a body followed by a timestamp, and those bytes
     * could be replayed as a Superdesk body, whose signature has no age limit.
     */
    private static boolean endsInTimestamp(byte[] body) {
        return body.length > 0 && Character.isDigit(body[body.length - 1]);
    }

    private static WebhookAuthentication signature(String sha, String secret, String suffix, String hex) {
        return body -> {
            try {
                Mac mac = Mac.getInstance("HmacSHA" + sha);
                mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
                mac.update(body);
                return MessageDigest.isEqual(
                        mac.doFinal(suffix.getBytes(UTF_8)), HexFormat.of().parseHex(hex));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every JVM has these algorithms", e);
            }
        };
    }

    private static String header(UnaryOperator<@Nullable String> headers, String name) {
        return requireNonNullElse(headers.apply(name), "").strip();
    }
}
