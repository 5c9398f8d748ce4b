/** Cleans a source's stored events again after a change of settings or an upgrade, and writes what differs. */
package dev.vestnik.journal.reclean;
