/** Polls an address that gives all the stories at once, such as an RSS feed. */
package dev.vestnik.connector.poll.document;
