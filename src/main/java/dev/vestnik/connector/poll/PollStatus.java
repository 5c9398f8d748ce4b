package dev.vestnik.connector.poll;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.connector.fetch.SiteFault;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a source's last round went. The other replicas read it from the metadata of the committed offset.
 *
 * @param lastGood null if no round has ever succeeded
 * @param fault the {@linkplain SiteFault.Cause#label cause} of the last round's failure; empty if it succeeded
 */
public record PollStatus(
        Instant at, @Nullable Instant lastGood, String fault, String message, boolean isSelectorBroken) {
    public static PollStatus good(Instant at) {
        return new PollStatus(at, at, "", "", false);
    }

    public static PollStatus failed(Instant at, @Nullable Instant lastGood, SiteFault fault) {
        return new PollStatus(at, lastGood, fault.kind().label(), fault.getMessage(), false);
    }

    public static Optional<PollStatus> decode(String encoded) {
        String[] parts = encoded.split(",", -1);
        try {
            return parts.length < 4
                    ? Optional.empty()
                    : Optional.of(new PollStatus(
                            Instant.ofEpochMilli(Long.parseLong(parts[0])),
                            parts[1].isEmpty() ? null : Instant.ofEpochMilli(Long.parseLong(parts[1])),
                            parts[2],
                            new String(Base64.getUrlDecoder().decode(parts[3]), UTF_8),
                            parts.length > 4 && parts[4].equals("1")));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public String encode() {
        return at.toEpochMilli() + "," + (lastGood == null ? "" : lastGood.toEpochMilli()) + "," + fault + ","
                + Base64.getUrlEncoder().withoutPadding().encodeToString(message.getBytes(UTF_8))
                + (isSelectorBroken ? ",1" : "");
    }

    public PollStatus withSelector(boolean isBroken) {
        return new PollStatus(at, lastGood, fault, message, isBroken);
    }

    public boolean isFailing() {
        return !fault.isEmpty();
    }
}
