/** A dry run of the service's own code, without Kafka, for the {@code preview} command and the status pages. */
package dev.vestnik.desk.preview;
