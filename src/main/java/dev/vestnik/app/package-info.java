/** Wires the beans together under Quarkus, and starts and stops them in order. */
package dev.vestnik.app;
