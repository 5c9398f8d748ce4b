/** Shows what a feed would hold for given events, without Kafka, for the {@code preview} command and web page. */
package dev.vestnik.desk.preview;
