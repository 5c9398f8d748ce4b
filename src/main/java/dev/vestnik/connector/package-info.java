/** Gets events into the source topics: it runs the pollers, and takes webhooks. */
package dev.vestnik.connector;
