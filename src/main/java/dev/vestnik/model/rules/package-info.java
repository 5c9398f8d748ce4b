/** Rule ids, limits, and the checks that the pipeline and the {@code check} command share. */
package dev.vestnik.model.rules;
