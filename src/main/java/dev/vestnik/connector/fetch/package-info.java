/** Asks one web site for documents, within limits of time and size. */
package dev.vestnik.connector.fetch;
