/** Polls WordPress and Ghost through their APIs. */
package dev.vestnik.poll.api;
