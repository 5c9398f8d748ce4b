/** The probes, and the metrics that describe a state. */
package dev.vestnik.app.monitoring;
