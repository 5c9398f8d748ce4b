/** One decoder a format: a record's bytes become {@link dev.vestnik.source.Draft}s, and nothing is cleaned yet. */
package dev.vestnik.source;
