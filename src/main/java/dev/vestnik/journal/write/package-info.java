/** Cleans a source's records, and writes their outcomes to the journal and the rejected topic. */
package dev.vestnik.journal.write;
