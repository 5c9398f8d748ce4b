/** The commands, the demo, and the embedded broker. */
package dev.vestnik.cli;
