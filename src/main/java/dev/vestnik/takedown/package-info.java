/** Takes stories down and restores them on an editor's word, through the journal. */
package dev.vestnik.takedown;
