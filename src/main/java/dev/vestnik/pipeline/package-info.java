/** Decode, clean, validate: one source record becomes changes. The service and {@code preview} both run this. */
package dev.vestnik.pipeline;
