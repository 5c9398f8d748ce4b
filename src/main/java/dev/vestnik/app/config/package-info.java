/** Reads the one YAML file and the environment into checked settings, before anything starts. */
package dev.vestnik.app.config;
