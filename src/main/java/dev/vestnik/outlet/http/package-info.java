/** The public routes. They run on the event loop, and only ever hand out finished snapshots. */
package dev.vestnik.outlet.http;
