/** Polls WordPress and Ghost through their APIs. */
package dev.vestnik.connector.poll.api;
