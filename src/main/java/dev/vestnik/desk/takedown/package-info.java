/** Takes stories down and restores them for an editor, through the journal. */
package dev.vestnik.desk.takedown;
