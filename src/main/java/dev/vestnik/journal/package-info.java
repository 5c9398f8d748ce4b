/** The journal topic: its stored format, and the reader that builds each replica's window from it. */
package dev.vestnik.journal;
