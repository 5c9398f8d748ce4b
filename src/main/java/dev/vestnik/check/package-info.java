/** Lints anyone's feed. An item goes through the pipeline's own decoder and cleaner, so the two cannot disagree. */
package dev.vestnik.check;
