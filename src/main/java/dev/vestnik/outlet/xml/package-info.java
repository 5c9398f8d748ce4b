/** Writes XML and HTML as the outlets want them. */
package dev.vestnik.outlet.xml;
