package dev.vestnik.connector.page;

/**
 * What is known of a story before its page is read.
 *
 * @param teaser the feed's description, as plain text; it may be empty
 * @param lastText the text that was last published; empty if there is none
 */
public record Clues(String link, String title, String teaser, String lastText) {}
