/** The versions of one story, and which of them is in force. The answer never depends on the order in which they came. */
package dev.vestnik.window.history;
