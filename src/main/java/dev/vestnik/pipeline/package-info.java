/** Turns one Kafka record into changes by decoding, cleaning and validating it, in the service and in a preview. */
package dev.vestnik.pipeline;
