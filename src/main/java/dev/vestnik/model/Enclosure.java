package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

/** A picture, a recording or another file that belongs to a story. Its length in bytes is 0 when unknown. */
public record Enclosure(String url, String type, long length, Size size) {
    public Enclosure {
        requireNonNull(url, "url");
        requireNonNull(type, "type");
        requireNonNull(size, "size");
    }

    public boolean isImage() {
        return type.startsWith("image/");
    }

    public boolean isVideo() {
        return type.startsWith("video/");
    }
}
