/** Compares what a site shows with what the window holds, and publishes the difference to the source's topic. */
package dev.vestnik.poll;
