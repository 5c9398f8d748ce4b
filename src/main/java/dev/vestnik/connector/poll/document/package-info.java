/** Polls a URL that returns all the stories at once, such as an RSS feed. */
package dev.vestnik.connector.poll.document;
