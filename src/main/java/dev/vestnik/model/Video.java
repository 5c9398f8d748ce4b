package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One video: the same film in any number of formats, its player, and previews in order of preference. */
public record Video(List<Rendition> contents, @Nullable String player, List<Thumbnail> thumbnails) {
    public record Rendition(String url, @Nullable String type, boolean isDefault) {
        public Rendition {
            requireNonNull(url, "url");
        }
    }

    public record Thumbnail(String url, Size size) {
        public Thumbnail {
            requireNonNull(url, "url");
            requireNonNull(size, "size");
        }
    }

    public Video {
        contents = List.copyOf(contents);
        thumbnails = List.copyOf(thumbnails);
    }
}
