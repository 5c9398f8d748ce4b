package dev.vestnik.window;

/**
 * Tells whether what the window has given is still current: no change that alters it has arrived, and nothing in it has
 * come due, expired or been forgotten. It takes no lock, so an event loop may call it.
 */
public interface Validity {
    boolean holds();
}
