/** A source's poller: its settings, how to make one, and how its last round went. */
package dev.vestnik.connector.poll;
