/** Consumes the source topics, and commits an offset only once its outcome is in the journal or the rejected topic. */
package dev.vestnik.journal.intake;
