/** Runs background work on Quarkus and Mutiny. */
package dev.vestnik.platform;
