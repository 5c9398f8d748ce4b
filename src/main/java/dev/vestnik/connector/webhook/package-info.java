/** Takes the events that editorial systems push, and publishes them to their topics. */
package dev.vestnik.connector.webhook;
