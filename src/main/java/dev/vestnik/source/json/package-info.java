/** The formats that are written in JSON. Each reads one object, and one decoder finds the objects for all of them. */
package dev.vestnik.source.json;
