package dev.vestnik.model.rules;

import java.util.regex.Pattern;

/** Recognises a document or an archive, which is neither a story's media nor another story. */
public final class DocumentTypes {
    private static final Pattern FILE = Pattern.compile("(?i)\\.(?:pdf|docx?|xlsx?|pptx?|rtf|zip|odt|csv)(?:$|[?#])");
    private static final Pattern TYPE = Pattern.compile(
            "(?i)^text/(?:plain|csv)|/(?:pdf|zip|rtf|msword|vnd\\.(?:ms-excel|ms-powerpoint|openxml|oasis))");

    private DocumentTypes() {}

    /** Whether the URL's file extension or the media type, which may be empty, is that of a document or archive. */
    public static boolean isDocument(String address, String mediaType) {
        return FILE.matcher(address).find() || TYPE.matcher(mediaType).find();
    }
}
