/** Turns a page into lines of text and the elements that hold them, and finds the headline among them. */
package dev.vestnik.connector.page.outline;
