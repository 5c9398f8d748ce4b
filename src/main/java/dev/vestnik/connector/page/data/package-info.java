/** A parsed web page, and what it says of itself in its {@code meta} elements and in schema.org's terms. */
package dev.vestnik.connector.page.data;
