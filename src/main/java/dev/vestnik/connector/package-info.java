/** Gets events into the source topics. This package runs each source's poller on the replica that leads it. */
package dev.vestnik.connector;
