/** Compares what a site shows with what the window has, and publishes the difference. Every poller does so through it. */
package dev.vestnik.connector.poll.compare;
