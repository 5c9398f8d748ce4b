/** Polls the format {@code pages}: a feed says which stories there are, and each story's page says what it is. */
package dev.vestnik.connector.poll.pages;
