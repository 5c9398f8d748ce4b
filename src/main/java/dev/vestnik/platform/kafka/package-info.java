/** Kafka clients that all share the user's settings, and the topics that Vestnik needs. */
package dev.vestnik.platform.kafka;
