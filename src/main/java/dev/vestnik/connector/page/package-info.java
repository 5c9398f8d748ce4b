/** Finds a story on its web page: the text, the cover and the author. It fetches nothing. */
package dev.vestnik.connector.page;
