/** The commands, and the embedded broker. */
package dev.vestnik.app.cli;
