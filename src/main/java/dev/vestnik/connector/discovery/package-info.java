/** Looks at a site for {@code init}: how it can be polled, and what it calls itself. */
package dev.vestnik.connector.discovery;
