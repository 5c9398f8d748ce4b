/** Decodes RSS and Atom feeds into drafts, even if their XML is malformed. */
package dev.vestnik.source.rss;
