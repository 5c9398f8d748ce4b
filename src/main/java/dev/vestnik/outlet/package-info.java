/** Turns the window into documents: Rome builds each item once, and immutable snapshots are joined from the pieces. */
package dev.vestnik.outlet;
