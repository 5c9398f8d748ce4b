/** An HTTP client for one web site, with limits on time and size. */
package dev.vestnik.connector.fetch;
