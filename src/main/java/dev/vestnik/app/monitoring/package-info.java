/** The health probes, and the Prometheus gauges. */
package dev.vestnik.app.monitoring;
