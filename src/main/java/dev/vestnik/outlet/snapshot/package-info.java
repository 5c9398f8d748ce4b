/** Holds a feed's bytes, plain and gzipped, so that after an edit only the changed part is compressed again. */
package dev.vestnik.outlet.snapshot;
