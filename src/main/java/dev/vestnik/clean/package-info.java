/**
 * Turns a draft's titles, text, links, dates and media into what Yandex accepts. It removes and never rewrites: Yandex
 * compares the feed with the page, so every sentence of the story stays as it is.
 */
package dev.vestnik.clean;
