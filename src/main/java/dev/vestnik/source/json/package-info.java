/** The JSON event formats. Each class reads one object, and {@code JsonDecoder} finds the objects for them all. */
package dev.vestnik.source.json;
