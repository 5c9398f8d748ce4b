package dev.vestnik.source;

import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Size;
import dev.vestnik.model.Video;
import dev.vestnik.support.Digest;
import java.util.List;

/** A draft's pictures, files and videos. Addresses may still be relative or invalid. */
public record RawMedia(List<Picture> pictures, List<Enclosure> attachments, List<Video> videos) {
    public static final RawMedia NONE = new RawMedia(List.of(), List.of(), List.of());

    /** One picture in all the sizes that it comes in. A type that is not known is empty. */
    public record Picture(List<Enclosure> variants) {}

    void addTo(Digest digest) {
        for (Picture picture : pictures) {
            digest.add("picture");
            picture.variants().forEach(variant -> add(variant, digest));
        }
        attachments.forEach(attachment -> add(attachment, digest.add("attachment")));
        for (Video video : videos) {
            digest.add("video").add(video.player());
            video.contents()
                    .forEach(content ->
                            digest.add(content.url()).add(content.type()).add(String.valueOf(content.isDefault())));
            video.thumbnails().forEach(thumbnail -> add(thumbnail.size(), digest.add(thumbnail.url())));
        }
    }

    private static void add(Enclosure file, Digest digest) {
        add(file.size(), digest.add(file.url()).add(file.type()).add(Long.toString(file.length())));
    }

    private static void add(Size size, Digest digest) {
        digest.add(size.width() + "x" + size.height());
    }
}
