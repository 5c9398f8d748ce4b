/** Writes XML and HTML with the escaping and charsets that the outlets require. */
package dev.vestnik.outlet.xml;
