/** Finds a story on its web page: the text, the cover, the author, and what schema.org says of it. It fetches nothing. */
package dev.vestnik.connector.page;
